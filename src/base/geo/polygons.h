/* Polygons that rows are counted in, with the cells of their file. As in GeoJSON, an edge is
 * straight in degrees; but it goes the short way round the world, unless it goes all the way. */
#pragma once

#include "base/geo/world.h"

#include <glib.h>
#include <stdint.h>

enum { MAX_POLYGONS = 200000, MAX_POLYGON_COLUMNS = 2000 };

typedef struct {
    uint32_t first, count; /* of the vertices; the last is the first again */
    uint32_t polygon;
    bool is_hole;
    Region box; /* its west lies in [-180, 180), and its east may lie beyond */
} PolygonRing;

typedef struct {
    const char *name;
    uint32_t first_ring, ring_count;
    LonLat anchor; /* well within its largest part */
    double km2;    /* on the WGS 84 ellipsoid */
} Polygon;

/* Shared, and read-only once made. */
typedef struct Polygons {
    GArray *items, *rings, *vertices;
    GPtrArray *columns; /* their names, and then NULL */
    GPtrArray *cells;   /* by column, a GPtrArray by polygon, which may end early or have NULL */
    GStringChunk *texts;
} Polygons;

Polygons *polygons_new(void);
/* Both take NULL. */
Polygons *polygons_ref(Polygons *polygons);
void polygons_unref(Polygons *polygons);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Polygons, polygons_unref)

/* For the polygon that is yet to be ended. A ring that encloses nothing is left out. */
void polygons_add_ring(Polygons *polygons, const LonLat *places, size_t count, bool is_hole);
/* False, with nothing added, if it has no outer ring. */
bool polygons_end_one(Polygons *polygons);
void polygons_set_name(Polygons *polygons, uint32_t index, const char *name);
void polygons_set_cell(Polygons *polygons, uint32_t index, const char *column, const char *cell);

static inline Polygon *polygon_at(const Polygons *polygons, uint32_t index)
{
    return &g_array_index(polygons->items, Polygon, index);
}

static inline const PolygonRing *polygon_ring(const Polygons *polygons, uint32_t index)
{
    return &g_array_index(polygons->rings, PolygonRing, index);
}

static inline const LonLat *ring_vertices(const Polygons *polygons, const PolygonRing *ring)
{
    return &g_array_index(polygons->vertices, LonLat, ring->first);
}

static inline GStrv polygons_columns(const Polygons *polygons)
{
    return (GStrv)polygons->columns->pdata;
}

const char *polygon_cell(const Polygons *polygons, uint32_t index, int column);

/* A copy of those that have this name, without their cells. */
Polygons *polygons_named(const Polygons *polygons, const char *name);
