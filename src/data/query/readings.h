/* Readings: of all the rows at one place, the one that holds at a time. */
#pragma once

#include "data/query/point_query.h"

/* A reading holds until the next, if that comes within so many windows. The last of a series holds
 * for one, and so does an area's, whose number is that of its own period. */
enum { LONGEST_GAP_WINDOWS = 6 };

typedef struct {
    ChunkEntry entry;
    int64_t chunk;
    uint32_t index; /* within the chunk */
    uint32_t place; /* its id, which is the same at all times */
} Reading;

/* Of Reading: one for each place in the query's box that has one, whatever the legend hides. */
GArray *query_readings(Store *store, const Dataset *dataset, const PointQuery *query,
                       GError **error);

/* For `point_id_of`. */
uint64_t reading_key(const ChunkEntry *entry);
