/* Unpacks a column, the times or the places of a dataset's blocks on all cores, a round of blocks
 * at a time. */
#pragma once

#include "data/column/stored_cells.h"

#include <string.h>

typedef struct {
    PackedCells cells;  /* either function may take them over */
    uint32_t first;     /* the row of the first cell */
    uint32_t from, end; /* the rows that were asked for */
    int64_t *values[2]; /* in the place of cells: the times, or the longitudes and latitudes */
} ScannedBlock;

static inline Timestamp scanned_time(const ScannedBlock *block, uint32_t row)
{
    return block->values[0][row - block->first];
}

static inline LonLat scanned_place(const ScannedBlock *block, uint32_t row)
{
    LonLat place;
    memcpy(&place.lon, &block->values[0][row - block->first], sizeof place.lon);
    memcpy(&place.lat, &block->values[1][row - block->first], sizeof place.lat);
    return place;
}

/* What has changed since a column was last read. */
typedef struct {
    uint32_t first_new;    /* the rows from here on */
    const GArray *revised; /* and from each of these to the end of its block; may be NULL */
} ChangedRows;

#define ALL_ROWS ((ChangedRows){1})

typedef struct {
    ChangedRows changes;
    /* On any thread, side by side with other blocks. May be NULL, as may the next. */
    void (*work)(ScannedBlock *block, void *data);
    /* Afterwards, on the caller's thread and in order. Returns whether to go on. */
    bool (*finish)(ScannedBlock *block, void *data);
    void *data;
} Scan;

/* Each keeps `dataset->cache->reading` up to date meanwhile. */
gboolean scan_column(Store *store, const Dataset *dataset, int column, const Scan *scan,
                     GError **error);
gboolean scan_times(Store *store, const Dataset *dataset, const Scan *scan, GError **error);
gboolean scan_places(Store *store, const Dataset *dataset, const Scan *scan, GError **error);
