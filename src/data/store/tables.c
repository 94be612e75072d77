#include "data/store/tables.h"

#include <inttypes.h>

static const struct {
    const char *name;
    const char *columns; /* NULL for an R*Tree */
} TABLES[TABLE_COUNT] = {
    {"blocks", "(first INTEGER PRIMARY KEY, data BLOB)"},
    {"revised", "(first INTEGER PRIMARY KEY, revision INTEGER)"},
    {"rules", "(number INTEGER PRIMARY KEY, data BLOB)"},
    {"ids", "(key TEXT PRIMARY KEY, row INTEGER) WITHOUT ROWID"},
    {"packed", "(id INTEGER PRIMARY KEY, entries BLOB, texts BLOB)"},
    {"boxes", NULL},
    {"things", "(name TEXT PRIMARY KEY, id INTEGER) WITHOUT ROWID"},
    {"pieces", "(id INTEGER PRIMARY KEY, thing INTEGER, last INTEGER, begins INTEGER, fixes BLOB)"},
    {"reaches", NULL}};

gboolean table_create(sqlite3 *db, DatasetTable table, int64_t id, GError **error)
{
    const char *name = TABLES[table].name, *columns = TABLES[table].columns;
    if (!columns)
        return sql_run(db, error,
                       "CREATE VIRTUAL TABLE IF NOT EXISTS %s_%" PRId64
                       " USING rtree(id, first, last, west, east, north, south)",
                       name, id);
    return sql_run(db, error, "CREATE TABLE IF NOT EXISTS %s_%" PRId64 "%s", name, id, columns) &&
           (table != TABLE_PIECES || sql_run(db, error,
                                             "CREATE INDEX IF NOT EXISTS routes_%" PRId64
                                             " ON pieces_%" PRId64 "(thing, last)",
                                             id, id));
}

gboolean tables_drop(sqlite3 *db, int64_t id, GError **error)
{
    gboolean ok = TRUE;
    for (int i = 0; ok && i < TABLE_COUNT; i++)
        ok = sql_run(db, error, "DROP TABLE IF EXISTS %s_%" PRId64, TABLES[i].name, id);
    return ok;
}

static gboolean copy_rows(sqlite3 *db, const char *name, const char *suffix, int64_t source_id,
                          int64_t id, GError **error)
{
    return sql_run(db, error,
                   "DELETE FROM main.%s_%" PRId64 "%s; INSERT INTO main.%s_%" PRId64
                   "%s SELECT * FROM source.%s_%" PRId64 "%s",
                   name, id, suffix, name, id, suffix, name, source_id, suffix);
}

/* An R*Tree is copied node for node, so that it gives its boxes in the same order. */
static gboolean copy_table(sqlite3 *db, DatasetTable table, int64_t source_id, int64_t id,
                           GError **error)
{
    const char *name = TABLES[table].name;
    if (!table_create(db, table, id, error))
        return FALSE;
    if (TABLES[table].columns)
        return copy_rows(db, name, "", source_id, id, error);
    return copy_rows(db, name, "_node", source_id, id, error) &&
           copy_rows(db, name, "_parent", source_id, id, error) &&
           copy_rows(db, name, "_rowid", source_id, id, error);
}

gboolean tables_copy(sqlite3 *db, int64_t source_id, int64_t id, GError **error)
{
    gboolean ok = TRUE;
    for (DatasetTable table = 0; ok && table < TABLE_COUNT; table++) {
        g_autofree char *query =
            g_strdup_printf("SELECT count(*) FROM source.sqlite_master WHERE name='%s_%" PRId64 "'",
                            TABLES[table].name, source_id);
        int64_t exists;
        ok = sql_integer(db, query, &exists, error) &&
             (!exists || copy_table(db, table, source_id, id, error));
    }
    return ok;
}
