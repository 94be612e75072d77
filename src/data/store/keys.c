#include "data/store/keys.h"

#include "base/number.h"
#include "base/parse/column_list.h"
#include "base/random.h"
#include "data/store/tables.h"

#include <inttypes.h>

enum { MAX_FORMER_KEYS = 50 };

struct RowKeys {
    sqlite3 *db;
    const Dataset *dataset;
    Statement *find, *insert, *rename;
    GArray *column_hashes; /* of uint64_t; 0 for a column that does not count. NULL unless by
                              content. */
    NumberText made;
};

static uint64_t hash_text(uint64_t hash, const char *text)
{
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001b3U + (hash >> 29);
    return hash_mix(hash);
}

uint32_t row_with_key(Store *store, const Dataset *dataset, const char *key)
{
    sqlite3 *db = *dataset->key_column ? store_db_of(store, dataset, NULL) : NULL;
    g_autoptr(Statement) find =
        db ? sql_prepare(db, NULL, "SELECT row FROM ids_%" PRId64 " WHERE key=?", dataset->id)
           : NULL;
    if (!find)
        return 0;
    sql_bind_text(find, 1, key);
    return sql_next(find, &(gboolean){TRUE}, NULL) ? (uint32_t)sqlite3_column_int64(find, 0) : 0;
}

RowKeys *row_keys_new(sqlite3 *db, const Dataset *dataset, bool by_content, GError **error)
{
    int64_t id = dataset->id;
    if (!table_create(db, TABLE_IDS, id, error))
        return NULL;
    g_autoptr(RowKeys) keys = g_new(RowKeys, 1);
    *keys = (RowKeys){
        db,
        dataset,
        sql_prepare(db, error, "SELECT row FROM ids_%" PRId64 " WHERE key=?", id),
        sql_prepare(db, error, "INSERT OR IGNORE INTO ids_%" PRId64 " VALUES(?,?)", id),
        sql_prepare(db, error, "UPDATE OR IGNORE ids_%" PRId64 " SET key=? WHERE key=?", id),
        by_content ? g_array_new(FALSE, FALSE, sizeof(uint64_t)) : NULL};
    for (GStrv name = dataset->columns; by_content && *name; name++)
        g_array_append_vals(
            keys->column_hashes,
            &(uint64_t){g_str_equal(*name, dataset->unstable_id) ? 0 : hash_text(0, *name)}, 1);
    return keys->find && keys->insert && keys->rename ? g_steal_pointer(&keys) : NULL;
}

void row_keys_free(RowKeys *keys)
{
    sqlite3_finalize(keys->find);
    sqlite3_finalize(keys->insert);
    sqlite3_finalize(keys->rename);
    g_clear_pointer(&keys->column_hashes, g_array_unref);
    g_free(keys);
}

bool row_keys_are_made(const RowKeys *keys)
{
    return keys->column_hashes != NULL;
}

/* It leaves out empty cells and the order of the columns, which a feed may change. */
static NumberText content_key(const RowKeys *keys, const Record *record)
{
    uint64_t sums[2] = {0};
    const char *fields = record->fields;
    for (size_t column = 0, at = 0; at < record->fields_size && column < keys->column_hashes->len;
         column++, at += strlen(fields + at) + 1) {
        uint64_t of_column = g_array_index(keys->column_hashes, uint64_t, column);
        for (int i = 0; i < 2 && fields[at] && of_column; i++)
            sums[i] += hash_text(hash_mix(of_column + (uint64_t)i), fields + at);
    }
    NumberText key;
    snprintf(key.text, sizeof key.text, "%016" PRIx64 "%08" PRIx32, sums[0], (uint32_t)sums[1]);
    return key;
}

static gboolean follow_renaming(RowKeys *keys, const Record *record, GError **error)
{
    g_auto(GStrv) former = g_strsplit(record->former_keys, ",", MAX_FORMER_KEYS);
    gboolean ok = TRUE;
    for (GStrv key = former; ok && *key; key++) {
        if (!**key || g_str_equal(*key, record->key))
            continue;
        sql_bind_text(keys->rename, 1, record->key);
        sql_bind_text(keys->rename, 2, *key);
        ok = sql_finish(keys->rename, error);
    }
    return ok;
}

gboolean row_keys_claim(RowKeys *keys, Record *record, uint32_t *row, GError **error)
{
    if (keys->column_hashes && !record->key) {
        keys->made = content_key(keys, record);
        record->key = keys->made.text;
    }
    const char *key = record->key;
    *row = record->row;
    if (!key)
        return TRUE;
    sql_bind_text(keys->insert, 1, key);
    sqlite3_bind_int64(keys->insert, 2, record->row);
    gboolean ok = (!record->former_keys || follow_renaming(keys, record, error)) &&
                  sql_finish(keys->insert, error);
    if (!ok || sqlite3_changes(keys->db) > 0)
        return ok;
    sql_bind_text(keys->find, 1, key);
    if (sql_next(keys->find, &ok, error))
        *row = (uint32_t)sqlite3_column_int64(keys->find, 0);
    sqlite3_reset(keys->find);
    return ok && ((*row > 0 && *row < record->row) || fail_damaged(keys->dataset, error));
}

/* Of stored rows that are all alike, the first gets the key. */
static gboolean renew_key(RowKeys *keys, int column, Record **stored, GError **error)
{
    Record record = **stored;
    const char *id = column == NO_COLUMN ? "" : record_field(&record, (size_t)column);
    uint32_t row;
    record.key = *id ? id : NULL;
    if (!row_keys_claim(keys, &record, &row, error))
        return FALSE;
    if (row != record.row && *id)
        return fail(error, "the column \"%s\" does not tell the stored rows apart",
                    keys->dataset->key_column);
    record.key = row == record.row ? record.key : NULL;
    /* The record points into the old copy. */
    Record *copy = record_copy(&record);
    g_free(*stored);
    *stored = copy;
    return TRUE;
}

gboolean row_keys_renew(RowKeys *keys, Store *store, const Dataset *stored, BlockWriter *blocks,
                        GError **error)
{
    const char *name = keys->dataset->key_column;
    int column = columns_find(stored->columns, name);
    if (column == NO_COLUMN && !keys->column_hashes)
        return fail(error, "%s: the stored rows have no column \"%s\" to match by", stored->name,
                    name);
    gboolean ok = sql_run(keys->db, error, "DELETE FROM ids_%" PRId64, stored->id);
    for (uint32_t row = 1; ok && row <= stored->points;) {
        g_autoptr(GPtrArray) records = records_of_block(store, stored, row, error);
        for (unsigned i = 0; records && ok && i < records->len; i++, row++)
            ok = renew_key(keys, column, (Record **)&records->pdata[i], error);
        ok = ok && records && block_writer_replace(blocks, records, error);
    }
    return ok;
}
