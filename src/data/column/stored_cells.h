/* One column out of a dataset's blocks. The other columns are not read. */
#pragma once

#include "data/store/block.h"
#include "data/store/store.h"

/* Those of one block, still compressed. */
typedef struct {
    uint32_t first;
    ColumnInBlock found;
    uint8_t *bytes; /* NULL if the column was added later */
} StoredCells;

/* Sees the store as it is at the first reading, until it is cleared. */
typedef struct {
    Store *store;
    const Dataset *dataset;
    Statement *find;
    sqlite3_blob *block;
} CellsReader;

void cells_reader_clear(CellsReader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CellsReader, cells_reader_clear)

/* Of the block that has this row. */
gboolean stored_cells_read(CellsReader *reader, uint32_t row, int column, StoredCells *cells,
                           GError **error);
/* Frees the bytes. False if they are damaged. Safe to call from any thread. */
bool stored_cells_unpack(StoredCells *stored, PackedCells *cells);

/* The first rows of the blocks that were revised after that revision, in order, as uint32_t. NULL
 * if the store does not tell, as when an earlier version revised them. */
GArray *blocks_revised_since(Store *store, const Dataset *dataset, int64_t revision);
