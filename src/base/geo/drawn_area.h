/* A circle or a polygon that the user has drawn or typed, and its text: LON,LAT,500m for a circle,
 * and LON,LAT for each corner of a polygon. */
#pragma once

#include "base/geo/polygons.h"
#include "base/number.h"

enum { MAX_CORNERS = 200, MAX_RADIUS_KM = 10000 };

/* The mean one. */
#define EARTH_RADIUS_M 6371008.8

typedef struct {
    LonLat points[MAX_CORNERS];
    int count; /* 1 for a circle's centre */
    double radius_m;
} DrawnArea;

/* Whether it starts with two numbers, and so is meant as one rather than as a file's name. */
bool drawn_area_is_meant(const char *text);
bool drawn_area_parse(const char *text, DrawnArea *area);
char *drawn_area_text(const DrawnArea *area);

/* A circle's are only near it. NULL if it encloses nothing. */
Polygons *drawn_area_polygons(const DrawnArea *area);

/* Along the surface of a sphere. */
double distance_m(LonLat a, LonLat b);
/* `bearing` is in radians, from north towards east. */
LonLat place_from(LonLat start, double bearing, double meters);
/* As 500 m or 2.5 km. */
NumberText distance_text(double meters);
/* A number and m, km or mi. */
bool distance_parse(const char *text, double *meters);
