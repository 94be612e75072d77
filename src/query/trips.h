/* The ways of the trips that start at a set's points. */
#pragma once

#include "query/points.h"

typedef struct {
    World from, to; /* `to` may lie beyond the antimeridian */
    uint32_t count; /* of equal ones */
    uint16_t category;
} Trip;

/* Sets `set->trips`, with the commonest last. */
gboolean query_trips(Store *store, const Dataset *dataset, PointSet *set, GError **error);
