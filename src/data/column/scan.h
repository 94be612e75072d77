/* Unpacks a column's blocks on all cores, a round of them at a time. */
#pragma once

#include "data/column/stored_cells.h"

typedef struct {
    PackedCells cells;  /* either function may take them over */
    uint32_t first;     /* the row of the first cell */
    uint32_t from, end; /* the rows that were asked for */
} ScannedBlock;

/* What has changed since a column was last read. */
typedef struct {
    uint32_t first_new;    /* the rows from here on */
    const GArray *revised; /* and from each of these to the end of its block; may be NULL */
} ChangedRows;

#define ALL_ROWS ((ChangedRows){1})

typedef struct {
    ChangedRows changes;
    /* On any thread, side by side with other blocks. */
    void (*work)(ScannedBlock *block, void *data);
    /* Afterwards, on the caller's thread and in order. Returns whether to go on. */
    bool (*finish)(ScannedBlock *block, void *data);
    void *data;
} Scan;

/* Keeps `dataset->cache->reading` up to date meanwhile. */
gboolean scan_column(Store *store, const Dataset *dataset, size_t column, const Scan *scan,
                     GError **error);
