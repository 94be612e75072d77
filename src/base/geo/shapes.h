/* Lines, and the outlines of polygons, ready to be drawn at any zoom. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>

#include "base/geo/world.h"

enum { MAX_SHAPE_VERTICES = 5000000, SHAPE_RUN_POINTS = 256 };

/* A part of a line, short enough to be passed over as a whole. */
typedef struct {
    size_t first, count;
    WorldBox box;
} ShapeRun;

/* Shared, and read-only once made. */
typedef struct Shapes {
    atomic_int references;
    char *path; /* of its file; empty if it came from an address or a document */
    const struct Polygons *polygons; /* those among them, interned; or NULL */
    World *points;
    float *detail; /* by point: how far in the world the line would stray without it */
    size_t count, point_room, detail_room;
    ShapeRun *runs;
    size_t run_count, run_room;
    const void *last_projection; /* these two belong to `shapes_in_plane` */
    struct Shapes *last_projected;
} Shapes;

Shapes *shapes_new(const char *path);
/* Both take NULL. */
Shapes *shapes_ref(Shapes *shapes);
void shapes_unref(Shapes *shapes);
/* One that some shapes have had. */
void shapes_add_run(Shapes *shapes, const World *points, size_t count);
/* It goes the short way round the world. */
void shapes_add_line(Shapes *shapes, const LonLat *places, size_t count);
