/* Polygons that rows can fill, each found by its anchor: the point at which its rows are placed.
 *
 * They are kept as little-endian 32-bit integers. An area is its anchor's x and y, its role, its
 * number of rings, and the rings. The role is 0, 1 for a mere outline, or for a territory 2 plus
 * the index of the earlier area that it belongs to. A ring is its number of points, and their x and
 * y. Coordinates are the world's, in steps of AREA_UNIT; a ring may reach over the antimeridian. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "base/geo/world.h"

#define AREA_UNIT 0x1p-30
enum { MAX_AREAS = 1 << 20 };

typedef struct {
    const int32_t *xy;
    size_t count;
    WorldBox box;
} AreaRing;

typedef struct {
    World anchor;
    bool is_outline; /* drawn more strongly and never filled, as a state is among counties */
    const AreaRing *rings;
    size_t ring_count;
    WorldBox box; /* of its largest ring */
    World owner;  /* the anchor of the area whose value it has while it has none; else its own */
} Area;

/* Shared, and read-only once made. */
typedef struct Areas {
    atomic_int references;
    unsigned serial; /* tells it from all others */
    bool is_grid;    /* so one with no value is not drawn at all */
    Area *items;     /* the largest first, as they are drawn */
    size_t count;
    const Area **by_anchor;
    AreaRing *rings;
    int32_t *words;
    bool is_in_plane;            /* and so do not repeat */
    const void *last_projection; /* these two belong to `areas_in_plane` */
    struct Areas *last_projected;
} Areas;

/* NULL if they are damaged. */
Areas *areas_read(const void *bytes, size_t size);
/* Words that are known to be sound, with a plane's coordinates. An area may have no rings. */
Areas *areas_read_in_plane(const void *bytes, size_t size);
/* Both take NULL. */
Areas *areas_ref(Areas *areas);
void areas_unref(Areas *areas);

/* The index of the area that has this anchor; -1 if none has. */
ptrdiff_t areas_find(const Areas *areas, World anchor);
/* The number of words of the area that starts there, among sound ones. */
size_t area_word_count(const int32_t *words);

bool area_contains(const Area *area, World point);

static inline World ring_point(const AreaRing *ring, size_t index)
{
    return (World){ring->xy[2 * index] * AREA_UNIT, ring->xy[2 * index + 1] * AREA_UNIT};
}
