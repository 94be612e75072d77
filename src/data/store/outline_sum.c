#include "data/store/outline_sum.h"

#include "data/codec/checksum.h"

#include <inttypes.h>

static gboolean add_blobs(sqlite3 *db, const char *query, uint32_t *sum, GError **error)
{
    g_autoptr(Statement) rows = sql_prepare(db, error, "%s", query);
    gboolean ok = rows != NULL;
    while (ok && sql_next(rows, &ok, error)) {
        const uint8_t *bytes = sqlite3_column_blob(rows, 0);
        *sum += bytes ? checksum_of_bytes(bytes, (size_t)sqlite3_column_bytes(rows, 0)) : 0;
    }
    return ok;
}

static gboolean add_tree(sqlite3 *db, const char *name, int64_t id, uint32_t *sum, GError **error)
{
    g_autofree char *table = g_strdup_printf("%s_%" PRId64 "_node", name, id),
                    *listed = g_strdup_printf("SELECT count(*) FROM sqlite_master WHERE name='%s'",
                                              table),
                    *nodes = g_strconcat("SELECT data FROM ", table, NULL);
    int64_t exists;
    return sql_integer(db, listed, &exists, error) && (!exists || add_blobs(db, nodes, sum, error));
}

static gboolean work_out(sqlite3 *db, int64_t id, uint32_t *sum, GError **error)
{
    g_autofree char *columns =
        g_strdup_printf("SELECT columns FROM datasets WHERE id=%" PRId64, id);
    *sum = 0;
    return add_blobs(db, columns, sum, error) && add_tree(db, "boxes", id, sum, error) &&
           add_tree(db, "reaches", id, sum, error);
}

gboolean outline_sum_save(sqlite3 *db, const Dataset *dataset, GError **error)
{
    uint32_t sum;
    return work_out(db, dataset->id, &sum, error) &&
           sql_run(db, error,
                   "INSERT OR REPLACE INTO properties VALUES(%" PRId64 ",'sum',%u), (%" PRId64
                   ",'summed revision',%" PRId64 ")",
                   dataset->id, sum, dataset->id, dataset->revision);
}

/* While the first statement is open, all see the store as it was at one moment. */
gboolean outline_sum_check(sqlite3 *db, const Dataset *dataset, GError **error)
{
    g_autoptr(Statement) saved =
        sql_prepare(db, error,
                    "WITH own AS (SELECT key, value FROM properties WHERE dataset=%" PRId64
                    " AND key IN ('sum', 'summed revision', 'revision')) "
                    "SELECT value FROM own WHERE key='sum' AND (SELECT value FROM own WHERE "
                    "key='summed revision') = (SELECT value FROM own WHERE key='revision')",
                    dataset->id);
    gboolean ok = saved != NULL;
    if (!ok || !sql_next(saved, &ok, error))
        return ok;
    uint32_t sum;
    return work_out(db, dataset->id, &sum, error) &&
           (sum == sqlite3_column_int64(saved, 0) || fail_damaged(dataset, error));
}
