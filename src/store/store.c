#include "store/store.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>

#define APPLICATION_ID 0x476c4d70 /* "GlMp" */
#define BUSY_WAIT_MS 5000

/* Each dataset also has tables of its own: see writer.c and chunks.h. Format 2 only adds to format
 * 1, so this is also the migration. */
static const char SCHEMA[] =
    "CREATE TABLE IF NOT EXISTS datasets(id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL "
    "UNIQUE,"
    " notes TEXT, credit TEXT, source TEXT, signature TEXT, timezone TEXT, key_column TEXT,"
    " columns BLOB, points INTEGER, first INTEGER, last INTEGER, start INTEGER, window INTEGER,"
    " west REAL, north REAL, east REAL, south REAL, labels INTEGER,"
    " min_zoom INTEGER, max_zoom INTEGER);"
    "CREATE TABLE IF NOT EXISTS categories(dataset INTEGER, number INTEGER, name TEXT, count "
    "INTEGER,"
    " legend INTEGER, hue INTEGER, PRIMARY KEY(dataset, number)) WITHOUT ROWID;"
    "CREATE TABLE IF NOT EXISTS properties(dataset INTEGER, key TEXT, value, PRIMARY KEY(dataset, "
    "key)) WITHOUT ROWID;";

struct Store {
    char *path;
    GBytes *bundled_image;
    sqlite3 *user, *bundled;
    int64_t format; /* 0 while the file has no tables */
    atomic_bool *cancel;
};

static gboolean check_identity(const char *path, int64_t application, int64_t format,
                               GError **error)
{
    if (application != APPLICATION_ID)
        return fail(error, "%s: this is not a Glidemap store\n  name another file with --store",
                    path);
    if (format > STORE_FORMAT)
        return fail(error,
                    "%s: a newer Glidemap wrote this store (format %d; this one reads up to %d)\n"
                    "  upgrade, or name another file with --store",
                    path, (int)format, STORE_FORMAT);
    return TRUE;
}

static uint32_t big_endian_at(const unsigned char *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* Merely opening a foreign database can roll its journal back, so its header is read first. An
 * SQLite connection does that too: closing a descriptor of our own would drop the process's locks.
 */
static gboolean check_header(sqlite3 *db, const char *path, GError **error)
{
    sqlite3_file *file = NULL;
    sqlite3_int64 size = 0;
    unsigned char header[100] = {0};
    sqlite3_file_control(db, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    if (!file || !file->pMethods || file->pMethods->xFileSize(file, &size) != SQLITE_OK)
        return fail(error, "%s: cannot be read", path);
    if (size == 0)
        return TRUE;
    file->pMethods->xRead(file, header, sizeof header, 0);
    bool is_sqlite = memcmp(header, "SQLite format 3", 16) == 0;
    /* A first import that fails, or is still at work, leaves a page that never had a table. */
    bool is_blank = is_sqlite && header[18] == 1 && big_endian_at(header + 40) == 0 &&
                    big_endian_at(header + 60) == 0 && big_endian_at(header + 68) == 0;
    return is_blank || check_identity(path, is_sqlite ? big_endian_at(header + 68) : 0,
                                      big_endian_at(header + 60), error);
}

static int poll_cancel(void *store)
{
    return store_is_cancelled(store);
}

static gboolean connect_user_db(Store *store, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(store->path);
    if (g_mkdir_with_parents(folder, 0700) != 0)
        return fail_errno(error, folder);
    if (g_file_test(store->path, G_FILE_TEST_IS_DIR))
        return fail(error, "%s: is a folder, not a store", store->path);
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    gboolean ok = sqlite3_open_v2(store->path, &store->user, flags, NULL) == SQLITE_OK ||
                  fail(error, "%s: %s", store->path, sqlite3_errmsg(store->user));
    if (ok && check_header(store->user, store->path, error)) {
        sqlite3_busy_timeout(store->user, BUSY_WAIT_MS);
        sqlite3_progress_handler(store->user, 2000, poll_cancel, store);
        sqlite3_db_config(store->user, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
        return TRUE;
    }
    g_clear_pointer(&store->user, sqlite3_close);
    return FALSE;
}

/* SQLite does not wait for another process where both would change the file's first page. */
static gboolean run_when_free(sqlite3 *db, const char *statements, GError **error)
{
    for (gint64 end = g_get_monotonic_time() + (gint64)BUSY_WAIT_MS * 1000;;) {
        g_autoptr(GError) problem = NULL;
        if (sql_run(db, &problem, "%s", statements))
            return TRUE;
        bool is_busy = sqlite3_errcode(db) == SQLITE_BUSY;
        sql_run(db, NULL, "ROLLBACK");
        if (!is_busy || g_get_monotonic_time() > end) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return FALSE;
        }
        g_usleep((gulong)g_random_int_range(1000, 20000));
    }
}

/* The identity is committed before the switch to WAL, so that the file's own header carries it. */
static gboolean create_schema(sqlite3 *db, GError **error)
{
    g_autofree char *statements = g_strdup_printf(
        "PRAGMA page_size=16384; PRAGMA auto_vacuum=INCREMENTAL; BEGIN IMMEDIATE; %s"
        "PRAGMA application_id=%d; PRAGMA user_version=%d; COMMIT",
        SCHEMA, APPLICATION_ID, STORE_FORMAT);
    return run_when_free(db, statements, error);
}

static gboolean check_format(Store *store, GError **error)
{
    int64_t format;
    if (!sql_integer(store->user, "PRAGMA user_version", &format, error))
        return FALSE;
    store->format = format <= STORE_FORMAT ? format : 0;
    if (format > STORE_FORMAT)
        sqlite3_db_config(store->user, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    else
        sql_run(store->user, NULL, "PRAGMA cache_size=-16384");
    return check_identity(store->path, APPLICATION_ID, format, error);
}

gboolean store_user_db(Store *store, bool create, sqlite3 **db, GError **error)
{
    *db = NULL;
    if (!store->user && !create && !g_file_test(store->path, G_FILE_TEST_EXISTS))
        return TRUE;
    if ((!store->user && !connect_user_db(store, error)) ||
        (store->format < STORE_FORMAT && !check_format(store, error)))
        return FALSE;
    /* The second check also sizes the cache anew, which SQLite counts in pages of the old size. */
    if (create && store->format < STORE_FORMAT &&
        !(create_schema(store->user, error) && check_format(store, error)))
        return FALSE;
    if (create && !run_when_free(store->user,
                                 "PRAGMA journal_mode=WAL; PRAGMA journal_size_limit=4194304;"
                                 "PRAGMA secure_delete=FAST",
                                 error))
        return FALSE;
    *db = store->format > 0 ? store->user : NULL;
    return TRUE;
}

gboolean store_bundled_db(Store *store, sqlite3 **db, GError **error)
{
    if (!store->bundled && store->bundled_image) {
        gsize size;
        /* SQLite wants a mutable pointer, but with READONLY it only reads. */
        unsigned char *image = (unsigned char *)g_bytes_get_data(store->bundled_image, &size);
        if (sqlite3_open(":memory:", &store->bundled) != SQLITE_OK ||
            sqlite3_deserialize(store->bundled, "main", image, (sqlite3_int64)size,
                                (sqlite3_int64)size, SQLITE_DESERIALIZE_READONLY) != SQLITE_OK)
            return sql_fail(store->bundled, error);
    }
    *db = store->bundled;
    return TRUE;
}

sqlite3 *store_db_of(Store *store, const Dataset *dataset, GError **error)
{
    sqlite3 *db = NULL;
    gboolean ok = dataset->bundled ? store_bundled_db(store, &db, error)
                                   : store_user_db(store, false, &db, error);
    if (ok && !db)
        fail(error, "%s: the store has gone", store->path);
    return db;
}

static Store *store_new(const char *path, GBytes *bundled)
{
    Store *store = g_new0(Store, 1);
    store->path = g_canonicalize_filename(path, NULL);
    store->bundled_image = bundled ? g_bytes_ref(bundled) : NULL;
    return store;
}

Store *store_open(const char *path, GBytes *bundled, GError **error)
{
    g_autoptr(Store) store = store_new(path, bundled);
    sqlite3 *db;
    return store_user_db(store, false, &db, error) ? g_steal_pointer(&store) : NULL;
}

Store *store_clone(const Store *store)
{
    return store_new(store->path, store->bundled_image);
}

void store_close(Store *store)
{
    sqlite3_close(store->user);
    sqlite3_close(store->bundled);
    g_clear_pointer(&store->bundled_image, g_bytes_unref);
    g_free(store->path);
    g_free(store);
}

const char *store_path(const Store *store)
{
    return store->path;
}

void store_cancel_on(Store *store, atomic_bool *flag)
{
    store->cancel = flag;
}

bool store_is_cancelled(const Store *store)
{
    return store->cancel && atomic_load(store->cancel);
}

int64_t store_version(Store *store)
{
    sqlite3 *db;
    int64_t version;
    return store_user_db(store, false, &db, NULL) && db &&
                   sql_integer(db, "PRAGMA data_version", &version, NULL)
               ? version + 1
               : 0;
}

bool store_has_properties(sqlite3 *db)
{
    int64_t format;
    return sql_integer(db, "PRAGMA user_version", &format, NULL) && format >= 2;
}
