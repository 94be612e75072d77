/* From the world to the plane in which a map is drawn, and back. */
#pragma once

#include "base/geo/world.h"

/* The unit square, in which the equator would have the length 1, and y grows downwards. Mercator's
 * plane is the world itself, and is the only one that repeats. */
typedef World Plane;
typedef WorldBox PlaneBox;

/* A part of the world, and where it is drawn. */
typedef struct {
    const char *definition; /* see proj_api.h */
    WorldBox box;           /* at most one world wide; it may reach beyond the square */
    bool closes;            /* its west and east are one line on the map, as round a pole */
    PlaneBox frame;         /* nothing is drawn outside it */
    Plane origin;
    double scale; /* from the definition's units */
} ProjectionPart;

enum { MOST_PARTS = 4, NOT_SHOWN = -1 };

/* Made by `projection_named`, and never changed or freed. NULL stands for Mercator. */
typedef struct {
    const char *name;                 /* as `projection_named` takes it */
    const char *title;                /* for readers */
    const char *remark;               /* that a figure has to make; or NULL */
    ProjectionPart parts[MOST_PARTS]; /* the main one, and then its insets */
    int part_count;
    PlaneBox bounds;
    /* So that at one zoom, its middle is about as large as in Mercator. */
    double magnification;
    bool has_graticule;
    bool is_usa; /* it shows no other land */
} Projection;

typedef struct {
    Plane at;
    int side; /* NOT_SHOWN; or a number that differs between places that a cut separates */
} Projected;

/* The side of the same place, so many worlds further east. */
static inline int projection_side_after_laps(const Projection *projection, int side, int laps)
{
    return projection->parts[side % MOST_PARTS].closes
               ? side
               : (side + MOST_PARTS * (laps & 3)) % (4 * MOST_PARTS);
}

/* Safe to call from any thread, as are the next. */
Projected projection_apply(const Projection *projection, World place);
/* False if no place is drawn there. */
bool projection_invert(const Projection *projection, Plane point, LonLat *place);

/* Whatever the part's box and frame. False where PROJ has no answer. */
bool projection_part_apply(const ProjectionPart *part, World place, Plane *point);

/* If the place is not shown, of the nearest one that is. */
Plane projection_nearest_point(const Projection *projection, LonLat place);
/* If no place is drawn there, the first on the way to the map's middle. */
LonLat projection_nearest_place(const Projection *projection, Plane point);

/* Whether every place on the Earth is shown. */
bool projection_shows_all(const Projection *projection);

/* Of the part of the box that is shown; empty if none is. */
PlaneBox projection_box_in_plane(const Projection *projection, WorldBox box);
/* It has all places that are drawn in the box, and may have more. */
WorldBox projection_box_in_world(const Projection *projection, PlaneBox box);
