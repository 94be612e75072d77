#include "data/column/stored_cells.h"

#include "data/store/reader.h"

#include <inttypes.h>

void cells_reader_clear(CellsReader *reader)
{
    g_clear_pointer(&reader->block, sqlite3_blob_close);
    g_clear_pointer(&reader->find, sqlite3_finalize);
}

static gboolean move_to_block(CellsReader *reader, uint32_t row, uint32_t *first, GError **error)
{
    sqlite3 *db = store_db_of(reader->store, reader->dataset, error);
    if (db && !reader->find)
        reader->find =
            sql_prepare(db, error, "SELECT max(first) FROM blocks_%" PRId64 " WHERE first <= ?",
                        reader->dataset->id);
    if (!db || !reader->find)
        return FALSE;
    gboolean ok = TRUE;
    sqlite3_bind_int64(reader->find, 1, row);
    if (sql_next(reader->find, &ok, error)) {
        *first = (uint32_t)sqlite3_column_int64(reader->find, 0);
        ok = blob_move_to(db, reader->dataset, "blocks", "data", *first, &reader->block, error);
    }
    sqlite3_reset(reader->find);
    return ok;
}

/* SQLite calls a range beyond the end a plain error, and anything else is the file's. */
static uint8_t *read_bytes(const CellsReader *reader, size_t offset, size_t size, GError **error)
{
    g_autofree uint8_t *bytes = g_malloc(size);
    int result =
        bytes ? sqlite3_blob_read(reader->block, bytes, (int)size, (int)offset) : SQLITE_ERROR;
    if (result != SQLITE_OK && result != SQLITE_ERROR)
        sql_fail(sqlite3_db_handle(reader->find), error);
    return result == SQLITE_OK ? g_steal_pointer(&bytes) : NULL;
}

gboolean stored_cells_read(CellsReader *reader, uint32_t row, int column, StoredCells *cells,
                           GError **error)
{
    *cells = (StoredCells){0};
    if (store_is_cancelled(reader->store))
        return fail_as(error, FAILURE_CANCELLED, "cancelled");
    if (!move_to_block(reader, row, &cells->first, error))
        return FALSE;
    size_t size = (size_t)sqlite3_blob_bytes(reader->block);
    g_autofree uint8_t *header = read_bytes(reader, 0, BLOCK_HEADER_SIZE, error),
                       *head = header ? read_bytes(reader, 0, block_head_size(header, size), error)
                                      : NULL;
    ColumnInBlock found;
    if (!head || !block_find_column(head, size, column, &found) || cells->first == 0 ||
        row - cells->first >= found.rows)
        return fail_damaged(reader->dataset, error);
    cells->found = found;
    cells->bytes = found.exists ? read_bytes(reader, found.offset, found.size, error) : NULL;
    return cells->bytes || !found.exists || fail_damaged(reader->dataset, error);
}

bool stored_cells_unpack(StoredCells *stored, PackedCells *cells)
{
    g_autofree uint8_t *bytes = g_steal_pointer(&stored->bytes);
    if (bytes)
        return packed_cells_read(cells, bytes, stored->found.size, stored->found.rows);
    *cells = packed_cells_empty(stored->found.rows);
    return true;
}

GArray *blocks_revised_since(Store *store, const Dataset *dataset, int64_t revision)
{
    g_autoptr(GArray) firsts = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    if (revision >= dataset->last_revised)
        return g_steal_pointer(&firsts);
    sqlite3 *db = store_db_of(store, dataset, NULL);
    g_autoptr(Statement) blocks = db ? sql_prepare(db, NULL,
                                                   "SELECT first, revision FROM revised_%" PRId64
                                                   " WHERE revision > %" PRId64 " ORDER BY first",
                                                   dataset->id, revision)
                                     : NULL;
    gboolean ok = blocks != NULL;
    int64_t latest = revision;
    while (ok && sql_next(blocks, &ok, NULL)) {
        uint32_t first = (uint32_t)sqlite3_column_int64(blocks, 0);
        g_array_append_val(firsts, first);
        latest = MAX(latest, sqlite3_column_int64(blocks, 1));
    }
    return ok && latest >= dataset->last_revised ? g_steal_pointer(&firsts) : NULL;
}
