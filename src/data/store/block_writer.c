#include "data/store/block_writer.h"

#include "data/store/tables.h"

#include <inttypes.h>

struct BlockWriter {
    Store *store;
    const Dataset *dataset;
    sqlite3 *db;
    Statement *insert;
    int64_t rows;
    GPtrArray *pending; /* of Record: the last rows; NULL while all are written */
    size_t pending_bytes;
};

BlockWriter *block_writer_new(Store *store, sqlite3 *db, const Dataset *dataset, int64_t rows,
                              GError **error)
{
    BlockWriter writer = {store, dataset, db, .rows = rows};
    if (table_create(db, TABLE_BLOCKS, dataset->id, error))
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

static int64_t first_pending(const BlockWriter *writer)
{
    return writer->rows - writer->pending->len + 1;
}

static bool is_full(const BlockWriter *writer)
{
    return writer->pending->len == BLOCK_ROWS || writer->pending_bytes >= BLOCK_BYTES;
}

/* Puts the last block's rows before the pending ones, if it is small enough. */
static gboolean take_in_last_block(BlockWriter *writer, bool *is_taken, GError **error)
{
    int64_t id = writer->dataset->id, first, pending = writer->pending->len;
    g_autofree char *query = g_strdup_printf("SELECT max(first) FROM blocks_%" PRId64, id);
    *is_taken = false;
    if (!sql_integer(writer->db, query, &first, error))
        return FALSE;
    int64_t count = first_pending(writer) - first;
    if (first == 0 || count > 2 * pending || count + pending > BLOCK_ROWS)
        return TRUE;
    g_autoptr(GPtrArray) records =
        records_of_block(writer->store, writer->dataset, (uint32_t)first, error);
    if (!records || (records->len != count && !fail_damaged(writer->dataset, error)))
        return FALSE;
    size_t bytes = writer->pending_bytes;
    for (unsigned i = 0; i < records->len; i++)
        bytes += ((const Record *)records->pdata[i])->fields_size;
    if (bytes > BLOCK_BYTES)
        return TRUE;
    g_ptr_array_extend_and_steal(records, writer->pending);
    writer->pending = g_steal_pointer(&records);
    writer->pending_bytes = bytes;
    *is_taken = true;
    return sql_run(writer->db, error, "DELETE FROM blocks_%" PRId64 " WHERE first=%" PRId64, id,
                   first);
}

gboolean block_writer_flush(BlockWriter *writer, GError **error)
{
    if (!writer->pending)
        return TRUE;
    gboolean ok = TRUE;
    for (bool is_taken = true; ok && is_taken && !is_full(writer);)
        ok = take_in_last_block(writer, &is_taken, error);
    ok = ok && pack_and_put(writer, first_pending(writer), writer->pending, error);
    g_clear_pointer(&writer->pending, g_ptr_array_unref);
    writer->pending_bytes = 0;
    return ok;
}

gboolean block_writer_add(BlockWriter *writer, const Record *record, GError **error)
{
    if (!writer->pending)
        writer->pending = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(writer->pending, record_copy(record));
    writer->pending_bytes += record->fields_size;
    writer->rows++;
    return !is_full(writer) || block_writer_flush(writer, error);
}

gboolean block_writer_add_packed(BlockWriter *writer, GBytes *block, size_t count, GError **error)
{
    if (!block_writer_flush(writer, error) || !put(writer, writer->rows + 1, block, error))
        return FALSE;
    writer->rows += (int64_t)count;
    return TRUE;
}

gboolean block_writer_replace(BlockWriter *writer, const GPtrArray *records, GError **error)
{
    return pack_and_put(writer, ((const Record *)records->pdata[0])->row, records, error);
}

static gboolean note_revision(BlockWriter *writer, uint32_t first, GError **error)
{
    const Dataset *dataset = writer->dataset;
    return dataset->revision == 0 ||
           (table_create(writer->db, TABLE_REVISED, dataset->id, error) &&
            sql_run(writer->db, error,
                    "INSERT OR REPLACE INTO revised_%" PRId64 " VALUES(%u,%" PRId64 ")",
                    dataset->id, first, dataset->revision));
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
        ok = ok && (!has_changed || (pack_and_put(writer, first, block, error) &&
                                     note_revision(writer, first, error)));
    }
    return ok;
}
