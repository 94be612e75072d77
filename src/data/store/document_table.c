#include "data/store/document_table.h"

bool is_document(sqlite3 *db)
{
    int64_t count;
    return sql_integer(db,
                       "SELECT count(*) FROM sqlite_master WHERE name='document' COLLATE NOCASE",
                       &count, NULL) &&
           count > 0;
}

gboolean document_put(sqlite3 *db, const char *key, const void *value, size_t size, GError **error)
{
    g_autoptr(Statement) insert =
        sql_run(db, error, "CREATE TABLE IF NOT EXISTS document(key TEXT PRIMARY KEY, value BLOB)")
            ? sql_prepare(db, error, "INSERT OR REPLACE INTO document VALUES(?,?)")
            : NULL;
    if (!insert)
        return FALSE;
    sql_bind_text(insert, 1, key);
    sqlite3_bind_blob64(insert, 2, value, size, SQLITE_STATIC);
    return sql_finish(insert, error);
}

GBytes *document_get(sqlite3 *db, const char *key)
{
    g_autoptr(Statement) row = sql_prepare(db, NULL, "SELECT value FROM document WHERE key=?");
    if (!row)
        return NULL;
    sql_bind_text(row, 1, key);
    if (!sql_next(row, &(gboolean){TRUE}, NULL))
        return NULL;
    const char *value = sqlite3_column_blob(row, 0);
    return g_string_free_to_bytes(
        g_string_new_len(value ? value : "", sqlite3_column_bytes(row, 0)));
}
