#include "store/block_writer.h"

#include <inttypes.h>

struct BlockWriter {
    Store *store;
    const Dataset *dataset;
    Statement *insert;
    int64_t rows;
    GPtrArray *pending; /* of Record: the last rows; NULL while all are written */
    size_t pending_bytes;
    bool is_last_full;
};

BlockWriter *block_writer_new(Store *store, sqlite3 *db, const Dataset *dataset, int64_t rows,
                              GError **error)
{
    BlockWriter writer = {store, dataset, .rows = rows, .is_last_full = rows == 0};
    if (sql_run(db, error,
                "CREATE TABLE IF NOT EXISTS blocks_%" PRId64
                "(first INTEGER PRIMARY KEY, data BLOB)",
                dataset->id))
        writer.insert = sql_prepare(
            db, error, "INSERT OR REPLACE INTO blocks_%" PRId64 " VALUES(?,?)", dataset->id);
    return writer.insert ? g_memdup2(&writer, sizeof writer) : NULL;
}

void block_writer_free(BlockWriter *writer)
{
    sqlite3_finalize(writer->insert);
    g_clear_pointer(&writer->pending, g_ptr_array_unref);
    g_free(writer);
}

static gboolean put(BlockWriter *writer, int64_t first, GBytes *block, GError **error)
{
    sqlite3_bind_int64(writer->insert, 1, first);
    sqlite3_bind_blob64(writer->insert, 2, g_bytes_get_data(block, NULL), g_bytes_get_size(block),
                        SQLITE_STATIC);
    return sql_finish(writer->insert, error);
}

static gboolean pack_and_put(BlockWriter *writer, int64_t first, const GPtrArray *records,
                             GError **error)
{
    g_autofree Record *all = g_new(Record, records->len);
    for (unsigned i = 0; i < records->len; i++)
        all[i] = *(const Record *)records->pdata[i];
    g_autoptr(GBytes) block =
        block_pack(all, records->len, g_strv_length(writer->dataset->columns));
    return put(writer, first, block, error);
}

gboolean block_writer_flush(BlockWriter *writer, GError **error)
{
    g_autoptr(GPtrArray) pending = g_steal_pointer(&writer->pending);
    return !pending || pack_and_put(writer, writer->rows - pending->len + 1, pending, error);
}

static bool is_full(const BlockWriter *writer)
{
    return writer->pending->len == BLOCK_ROWS || writer->pending_bytes >= BLOCK_BYTES;
}

static gboolean start_pending(BlockWriter *writer, GError **error)
{
    writer->pending_bytes = 0;
    writer->pending = writer->is_last_full ? g_ptr_array_new_with_free_func(g_free)
                                           : records_of_block(writer->store, writer->dataset,
                                                              (uint32_t)writer->rows, error);
    if (!writer->pending)
        return FALSE;
    for (unsigned i = 0; i < writer->pending->len; i++)
        writer->pending_bytes += ((const Record *)writer->pending->pdata[i])->fields_size;
    if (is_full(writer)) {
        g_ptr_array_set_size(writer->pending, 0);
        writer->pending_bytes = 0;
    }
    return TRUE;
}

gboolean block_writer_add(BlockWriter *writer, const Record *record, GError **error)
{
    if (!writer->pending && !start_pending(writer, error))
        return FALSE;
    g_ptr_array_add(writer->pending, record_copy(record));
    writer->pending_bytes += record->fields_size;
    writer->rows++;
    writer->is_last_full = is_full(writer);
    return !writer->is_last_full || block_writer_flush(writer, error);
}

gboolean block_writer_add_packed(BlockWriter *writer, GBytes *block, size_t count, GError **error)
{
    if (!block_writer_flush(writer, error) || !put(writer, writer->rows + 1, block, error))
        return FALSE;
    writer->rows += (int64_t)count;
    writer->is_last_full = true;
    return TRUE;
}

gboolean block_writer_replace(BlockWriter *writer, const GPtrArray *records, GError **error)
{
    return pack_and_put(writer, ((const Record *)records->pdata[0])->row, records, error);
}

gboolean block_writer_revise(BlockWriter *writer, const GPtrArray *records, RevisionListener *tell,
                             void *data, GError **error)
{
    gboolean ok = block_writer_flush(writer, error);
    for (unsigned i = 0; ok && i < records->len;) {
        g_autoptr(GPtrArray) block = records_of_block(
            writer->store, writer->dataset, ((const Record *)records->pdata[i])->row, error);
        if (!block)
            return FALSE;
        uint32_t first = ((const Record *)block->pdata[0])->row;
        bool has_changed = false;
        for (; ok && i < records->len &&
               ((const Record *)records->pdata[i])->row - first < block->len;
             i++) {
            const Record *revised = records->pdata[i];
            gpointer *old = &block->pdata[revised->row - first];
            if (records_are_alike(*old, revised))
                continue;
            ok = tell(*old, data, error);
            g_free(*old);
            *old = record_copy(revised);
            has_changed = true;
        }
        ok = ok && (!has_changed || pack_and_put(writer, first, block, error));
    }
    return ok;
}
