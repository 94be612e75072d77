/* The one style of the streets, in both themes. Land, water and borders are the built-in map's. */
#pragma once

#include "draw/paint/theme.h"
#include "draw/paint/typesetter.h"
#include "draw/streets/schemas.h"

typedef struct {
    Color color;  /* 0 if the class is not shown at this zoom */
    Color casing; /* 0 if a line has none */
    double width;
    double dash; /* the length of each, and of each gap; 0 for a whole line */
} StreetPaint;

StreetPaint street_paint(StreetClass class, double zoom, const Theme *theme);

typedef struct {
    int rank; /* the lowest is placed first; 0 if the class is not named at this zoom */
    Font font;
    Color ink;
    double spacing_px; /* that it keeps from other names */
} NamePaint;

NamePaint name_paint(StreetClass class, double zoom, const Theme *theme);
