/* A projection's plane as a page has it: a grid of whole numbers, and paths on that. */
#pragma once

#include "base/projection/viewport.h"

#include <glib.h>
#include <jansson.h>
#include <stdint.h>

typedef struct {
    const Projection *projection;
    Plane origin;
    double unit;  /* of the grid, in the plane */
    double pixel; /* of the closest of its views, likewise */
    json_t *paths, *patches;
    GArray *boxes;     /* of PlaneBox, by path */
    GHashTable *known; /* from a key to a path's number plus one */
} WebPlane;

/* `view` is the closest that it has. */
WebPlane *web_plane_new(Viewport view);
void web_plane_free(WebPlane *plane);

/* Whole numbers. */
Pixel web_plane_point(const WebPlane *plane, Plane point);
json_t *web_plane_box(const WebPlane *plane, PlaneBox box);
/* The view's pixels for one step of the grid. */
double web_plane_scale(const WebPlane *plane, Viewport view);
/* Mercator's world repeats, and a page's does not: by so many worlds, something at `x` is moved. */
double web_plane_shift(const WebPlane *plane, double x);

typedef struct {
    WebPlane *plane;
    json_t *parts, *part;
    double step; /* in the grid */
    double tolerance;
    Pixel written, held; /* in steps */
    bool holds;
    Plane last;
    PlaneBox box;
} WebPath;

/* Points are left out that lie less than about `detail`, a length in the plane, from the last. */
WebPath web_path_begin(WebPlane *plane, double detail);
void web_path_move(WebPath *path, Plane point);
void web_path_line(WebPath *path, Plane point);
/* A StrokeTaker for a WebPath. It goes on from the last if it can. */
void web_path_stroke(Plane from, Plane to, void *data);
/* Returns its number. With a `key` other than 0, `web_path_find` then finds it. */
unsigned web_path_end(WebPath *path, uint64_t key);
bool web_path_find(const WebPlane *plane, uint64_t key, unsigned *number);
