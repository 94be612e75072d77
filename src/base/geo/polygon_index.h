/* Which polygon a place is in, for millions of places. */
#pragma once

#include "base/geo/polygons.h"

typedef struct PolygonIndex PolygonIndex;

/* The polygons must outlive it. */
PolygonIndex *polygon_index_new(const Polygons *polygons);
void polygon_index_free(PolygonIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolygonIndex, polygon_index_free)

/* From 1; 0 if it is in none. A border belongs to its polygon. Of several, it is the smallest, or
 * else the first. Safe to call from any thread. */
uint32_t polygon_index_find(const PolygonIndex *index, LonLat place);

/* The same for a single place, which needs no index of them all. Those of one name count as one. */
uint32_t polygons_find(const Polygons *polygons, LonLat place);

/* The first polygon with a ring that crosses itself, from 1; or 0. It gives up on rings that are
 * too jagged to check quickly. */
uint32_t polygon_index_first_crossed(const PolygonIndex *index);
