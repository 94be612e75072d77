#include "data/store/reader.h"

#include "data/store/rules_table.h"

#include <inttypes.h>

/* A feed can leave many. */
enum { REMEMBERED_RULES = 256 };

struct RecordReader {
    Store *store;
    const Dataset *dataset;
    Statement *blocks; /* from the one that has a given row on */
    Block *block;
    int64_t first; /* row of that block */
    bool *label_columns;
    size_t column_count;
    GHashTable *rules; /* by number: those that have been read */
    GString *text;
};

static void rules_free(void *rules)
{
    row_rules_clear(rules);
    g_free(rules);
}

RecordReader *record_reader_new(Store *store, const Dataset *dataset, GError **error)
{
    sqlite3 *db = store_db_of(store, dataset, error);
    RecordReader reader = {store, dataset, .column_count = g_strv_length(dataset->columns)};
    reader.blocks =
        db ? sql_prepare(db, error,
                         "SELECT first, data FROM blocks_%" PRId64
                         " WHERE first >= coalesce((SELECT max(first) FROM blocks_%" PRId64
                         " WHERE first <= ?), 0) ORDER BY first",
                         dataset->id, dataset->id)
           : NULL;
    if (!reader.blocks)
        return NULL;
    reader.rules = g_hash_table_new_full(NULL, NULL, NULL, rules_free);
    reader.text = g_string_new(NULL);
    return g_memdup2(&reader, sizeof reader);
}

void record_reader_free(RecordReader *reader)
{
    sqlite3_finalize(reader->blocks);
    g_clear_pointer(&reader->block, block_free);
    g_free(reader->label_columns);
    g_hash_table_unref(reader->rules);
    g_string_free(reader->text, TRUE);
    g_free(reader);
}

static void need_columns_of(RecordReader *reader, const RowRules *rules)
{
    for (size_t i = 0; reader->label_columns && i < reader->column_count; i++)
        reader->label_columns[i] |= row_rules_use(rules, (int)i);
}

void record_reader_keep_to_labels(RecordReader *reader, const RowRules *rules)
{
    if (rules->time_parts)
        return;
    reader->label_columns = g_new0(bool, reader->column_count + 1);
    need_columns_of(reader, rules);
}

static const RowRules *rules_numbered(RecordReader *reader, uint32_t number, GError **error)
{
    RowRules *rules = g_hash_table_lookup(reader->rules, GUINT_TO_POINTER(number));
    if (rules)
        return rules;
    rules = g_new0(RowRules, 1);
    if (!rules_table_read(sqlite3_db_handle(reader->blocks), reader->dataset, number, rules,
                          error)) {
        rules_free(rules);
        return NULL;
    }
    if (g_hash_table_size(reader->rules) == REMEMBERED_RULES)
        g_hash_table_remove_all(reader->rules);
    g_hash_table_insert(reader->rules, GUINT_TO_POINTER(number), rules);
    need_columns_of(reader, rules);
    return rules;
}

/* False at the end, and on a failure, which also clears `*ok`. */
static bool next_block(RecordReader *reader, gboolean *ok, GError **error)
{
    g_clear_pointer(&reader->block, block_free);
    if (store_is_cancelled(reader->store))
        return (*ok = fail_as(error, FAILURE_CANCELLED, "cancelled"));
    if (!sql_next(reader->blocks, ok, error))
        return false;
    const void *bytes = sqlite3_column_blob(reader->blocks, 1);
    reader->first = sqlite3_column_int64(reader->blocks, 0);
    reader->block = bytes && reader->first > 0 && reader->first < INT32_MAX
                        ? block_open(bytes, (size_t)sqlite3_column_bytes(reader->blocks, 1))
                        : NULL;
    *ok = reader->block || fail_damaged(reader->dataset, error);
    return *ok;
}

static int64_t end_of_block(const RecordReader *reader)
{
    return reader->first + (int64_t)block_rows(reader->block);
}

static gboolean seek(RecordReader *reader, uint32_t row, GError **error)
{
    gboolean ok = TRUE;
    if (!reader->block || row < reader->first || row >= end_of_block(reader)) {
        sqlite3_bind_int64(reader->blocks, 1, row);
        next_block(reader, &ok, error);
        sqlite3_reset(reader->blocks);
    }
    return ok &&
           ((reader->block && row >= reader->first && row < end_of_block(reader)) ||
            (row > 0 && row <= reader->dataset->points ? fail_damaged(reader->dataset, error)
                                                       : fail(error, "there is no row %u", row)));
}

gboolean record_read(RecordReader *reader, uint32_t row, Record *record, GError **error)
{
    if (!seek(reader, row, error))
        return FALSE;
    size_t index = (size_t)(row - reader->first);
    uint32_t number;
    if (!block_rules(reader->block, index, &number))
        return fail_damaged(reader->dataset, error);
    const RowRules *rules = number ? rules_numbered(reader, number, error) : NULL;
    if (number && !rules)
        return FALSE;
    if (!block_record(reader->block, index, reader->label_columns, reader->column_count, record))
        return fail_damaged(reader->dataset, error);
    if (rules)
        record_apply_rules(record, rules, reader->text);
    record->row = row;
    return TRUE;
}

Record *record_load(Store *store, const Dataset *dataset, uint32_t row, GError **error)
{
    g_autoptr(RecordReader) reader = record_reader_new(store, dataset, error);
    Record record;
    return reader && record_read(reader, row, &record, error) ? record_copy(&record) : NULL;
}

GPtrArray *records_of_block(Store *store, const Dataset *dataset, uint32_t row, GError **error)
{
    g_autoptr(RecordReader) reader = record_reader_new(store, dataset, error);
    g_autoptr(GPtrArray) records = g_ptr_array_new_with_free_func(g_free);
    if (!reader || !seek(reader, row, error))
        return NULL;
    for (int64_t each = reader->first, end = end_of_block(reader); each < end; each++) {
        Record record;
        if (!record_read(reader, (uint32_t)each, &record, error))
            return NULL;
        g_ptr_array_add(records, record_copy(&record));
    }
    return g_steal_pointer(&records);
}

/* A block that is missing must not pass for the end of the rows. */
gboolean records_visit(Store *store, const Dataset *dataset, uint32_t first, RecordVisitor *visit,
                       void *data, GError **error)
{
    g_autoptr(RecordReader) reader = record_reader_new(store, dataset, error);
    if (!reader)
        return FALSE;
    gboolean ok = TRUE;
    int64_t row = MAX(first, 1);
    sqlite3_bind_int64(reader->blocks, 1, first);
    while (next_block(reader, &ok, error) && reader->first <= row) {
        for (; row < end_of_block(reader); row++) {
            Record record;
            if (!record_read(reader, (uint32_t)row, &record, error))
                return FALSE;
            if (!visit(&record, data))
                return TRUE;
        }
    }
    return ok && (row > dataset->points || fail_damaged(dataset, error));
}

gboolean blob_move_to(sqlite3 *db, const Dataset *dataset, const char *table, const char *column,
                      int64_t id, sqlite3_blob **blob, GError **error)
{
    g_autofree char *name = *blob ? NULL : g_strdup_printf("%s_%" PRId64, table, dataset->id);
    int result = *blob ? sqlite3_blob_reopen(*blob, id)
                       : sqlite3_blob_open(db, "main", name, column, id, 0, blob);
    return result == SQLITE_OK ||
           (result == SQLITE_ERROR ? fail_damaged(dataset, error) : sql_fail(db, error));
}
