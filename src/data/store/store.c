#include "data/store/store.h"

#include "base/output_file.h"
#include "data/store/document_table.h"
#include "data/store/migration.h"
#include "data/store/outline_sum.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>

#define APPLICATION_ID 0x476c4d70 /* "GlMp" */
#define BUSY_WAIT_MS 5000
enum { HEADER_SIZE = 100, WRITE_VERSION_AT = 18 };

/* Each dataset also has tables of its own: see tables.h. Format 1 lacks those of tracks. */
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
    GBytes *user_image; /* stands in for the file: a document's, or one of an older format that
                           cannot be written */
    char *unwritable_because;
    _Atomic double *progress;
    sqlite3 *user, *bundled;
    GBytes *own_image; /* of the last dataset that had one */
    sqlite3 *own;
    int64_t format; /* 0 while the file has no tables */
    atomic_bool *cancel;
    bool holds_still, is_held;
    bool borrows_user; /* from the one that it is a clone of */
};

static gboolean check_identity(const char *path, int64_t application, int64_t format,
                               GError **error)
{
    bool is_map = path_has_extension(path, DOCUMENT_EXTENSION);
    if (application != APPLICATION_ID)
        return fail(error, "%s: this is not a Glidemap %s", path,
                    is_map ? "map" : "store\n  name another file with --store");
    if (format > STORE_FORMAT)
        return fail(error,
                    "%s: a newer Glidemap wrote this %s (format %d; this one reads up to %d)\n"
                    "  upgrade%s",
                    path, is_map ? "map" : "store", (int)format, STORE_FORMAT,
                    is_map ? " to open it" : ", or name another file with --store");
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
    unsigned char header[HEADER_SIZE] = {0};
    sqlite3_file_control(db, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    if (!file || !file->pMethods || file->pMethods->xFileSize(file, &size) != SQLITE_OK)
        return fail(error, "%s: cannot be read", path);
    if (size == 0)
        return TRUE;
    int result = file->pMethods->xRead(file, header, sizeof header, 0);
    if (result != SQLITE_OK && result != SQLITE_IOERR_SHORT_READ)
        return fail_as(error, FAILURE_STORE, "%s: cannot be read", path);
    bool is_sqlite = memcmp(header, "SQLite format 3", 16) == 0;
    /* A first import that fails, or is still at work, leaves a page that never had a table. */
    bool is_blank = is_sqlite && header[WRITE_VERSION_AT] == 1 && big_endian_at(header + 40) == 0 &&
                    big_endian_at(header + 60) == 0 && big_endian_at(header + 68) == 0;
    return is_blank || check_identity(path, is_sqlite ? big_endian_at(header + 68) : 0,
                                      big_endian_at(header + 60), error);
}

static int poll_cancel(void *store)
{
    return store_is_cancelled(store);
}

static gboolean open_memory(sqlite3 **db, GError **error)
{
    if (sqlite3_open_v2(":memory:", db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_URI, NULL) != SQLITE_OK)
        return sql_fail(*db, error);
    sql_distrust(*db);
    return TRUE;
}

static gboolean load_image(GBytes *image, sqlite3 *db, const char *schema, GError **error)
{
    gsize size;
    /* SQLite wants a mutable pointer, but with READONLY it only reads. */
    unsigned char *bytes = (unsigned char *)g_bytes_get_data(image, &size);
    return sqlite3_deserialize(db, schema, bytes, (sqlite3_int64)size, (sqlite3_int64)size,
                               SQLITE_DESERIALIZE_READONLY) == SQLITE_OK ||
           sql_fail(db, error);
}

static gboolean open_image(GBytes *image, sqlite3 **db, GError **error)
{
    return open_memory(db, error) && load_image(image, *db, "main", error);
}

/* Even reading needs a file beside the store, unless SQLite is told that nothing will change. */
static void reopen_if_nothing_can_be_written(Store *store)
{
    int64_t format;
    g_autofree char *log = g_strconcat(store->path, "-wal", NULL),
                    *uri = g_filename_to_uri(store->path, NULL, NULL),
                    *immutable = g_strconcat(uri, "?immutable=1", NULL);
    GStatBuf status;
    if (sql_integer(store->user, "PRAGMA user_version", &format, NULL) ||
        (g_stat(log, &status) == 0 && status.st_size > 0))
        return;
    int code = sqlite3_errcode(store->user);
    g_autofree char *journal = g_strconcat(store->path, "-journal", NULL);
    if ((code != SQLITE_CANTOPEN && code != SQLITE_READONLY && code != SQLITE_IOERR &&
         code != SQLITE_FULL) ||
        g_file_test(journal, G_FILE_TEST_EXISTS))
        return;
    sqlite3_close(store->user);
    sqlite3_open_v2(immutable, &store->user,
                    SQLITE_OPEN_READONLY | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, NULL);
    store->unwritable_because = g_strdup_printf(
        "%s: nothing can be written beside it; is the disk full, or the folder read-only?",
        store->path);
}

static gboolean connect_user_db(Store *store, GError **error)
{
    if (store->user_image)
        return open_image(store->user_image, &store->user, error);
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
        reopen_if_nothing_can_be_written(store);
        sqlite3_progress_handler(store->user, 2000, poll_cancel, store);
        sql_distrust(store->user);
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

static gboolean migrate_into(Store *store, sqlite3 *to, GError **error)
{
    int64_t format = 0;
    /* Another process may have done it while this one waited. */
    gboolean ok = sql_run(to, error, "BEGIN IMMEDIATE") &&
                  sql_integer(to, "PRAGMA user_version", &format, error) &&
                  (format >= STORE_FORMAT ||
                   (sql_run(to, error, "%s PRAGMA user_version=%d", SCHEMA, STORE_FORMAT) &&
                    migrate_datasets(store->user, to, store->progress, error))) &&
                  sql_run(to, error, "COMMIT");
    if (!ok)
        sql_run(to, NULL, "ROLLBACK");
    return ok;
}

/* Not `sqlite3_free` itself: ThreadSanitizer would miss its last unlocking if GLib called it. */
static void free_image(void *image)
{
    sqlite3_free(image);
}

static GBytes *image_of(sqlite3 *db)
{
    sqlite3_int64 size = 0;
    unsigned char *image = sqlite3_serialize(db, "main", &size, 0);
    return image ? g_bytes_new_with_free_func(image, (gsize)size, free_image, image) : NULL;
}

static gboolean migrate_into_memory(Store *store, GError **error)
{
    sqlite3 *memory = NULL;
    open_memory(&memory, NULL);
    GBytes *image = sql_run(store->user, error, "BEGIN") && migrate_into(store, memory, error)
                        ? image_of(memory)
                        : NULL;
    sql_run(store->user, NULL, "ROLLBACK");
    sqlite3_close(memory);
    if (!image)
        return fail(error,
                    "%s: is of an older format, and there is room to upgrade it neither on its "
                    "disk nor in memory",
                    store->path);
    g_clear_pointer(&store->user, sqlite3_close);
    store->user_image = image;
    return connect_user_db(store, error);
}

static gboolean migrate(Store *store, GError **error)
{
    g_autoptr(GError) problem = NULL;
    if (sql_run(store->user, &problem, "PRAGMA secure_delete=FAST") &&
        migrate_into(store, store->user, &problem)) {
        /* Giving the room back is a courtesy; on a full disk the migration still stands. */
        sql_run(store->user, NULL, "PRAGMA incremental_vacuum");
        return check_format(store, error);
    }
    if (store_is_cancelled(store))
        return fail_as(error, FAILURE_CANCELLED, "cancelled");
    if (!store->unwritable_because)
        store->unwritable_because = g_strdup(problem->message);
    return migrate_into_memory(store, error) && check_format(store, error);
}

void store_hold_still(Store *store)
{
    store->holds_still = true;
}

/* Without a log beside the file, a reader would keep all writers out. */
static gboolean hold(Store *store, GError **error)
{
    if (!store->holds_still || store->format == 0 || !sqlite3_get_autocommit(store->user) ||
        is_document(store->user))
        return TRUE;
    store->is_held = true;
    return sql_run(store->user, error, "BEGIN; SELECT count(*) FROM datasets");
}

gboolean store_user_db(Store *store, bool create, sqlite3 **db, GError **error)
{
    *db = NULL;
    if (create && store->is_held) {
        sql_run(store->user, NULL, "COMMIT");
        store->is_held = false;
    }
    if (!store->user && !store->user_image && !create &&
        !g_file_test(store->path, G_FILE_TEST_EXISTS))
        return TRUE;
    if ((!store->user && !connect_user_db(store, error)) ||
        (store->format < STORE_FORMAT && !check_format(store, error)) ||
        (store->format > 0 && store->format < STORE_FORMAT && !migrate(store, error)))
        return FALSE;
    if (create && store->unwritable_because)
        return fail_as(error, FAILURE_STORE, "%s", store->unwritable_because);
    /* The second check also sizes the cache anew, which SQLite counts in pages of the old size. */
    if (create && store->format == 0 &&
        !(create_schema(store->user, error) && check_format(store, error)))
        return FALSE;
    /* A document is handed on, and what was deleted from it must not go along. */
    if (create && !run_when_free(store->user,
                                 is_document(store->user)
                                     ? "PRAGMA secure_delete=ON"
                                     : "PRAGMA journal_mode=WAL; PRAGMA journal_size_limit=4194304;"
                                       "PRAGMA secure_delete=FAST",
                                 error))
        return FALSE;
    if (!create && !hold(store, error))
        return FALSE;
    *db = store->format > 0 ? store->user : NULL;
    return TRUE;
}

gboolean store_bundled_db(Store *store, sqlite3 **db, GError **error)
{
    if (!store->bundled && store->bundled_image &&
        !open_image(store->bundled_image, &store->bundled, error))
        return FALSE;
    *db = store->bundled;
    return TRUE;
}

static sqlite3 *db_of_image(Store *store, GBytes *image, GError **error)
{
    if (image == store->own_image)
        return store->own;
    g_clear_pointer(&store->own, sqlite3_close_v2);
    g_clear_pointer(&store->own_image, g_bytes_unref);
    if (!open_image(image, &store->own, error))
        return NULL;
    store->own_image = g_bytes_ref(image);
    return store->own;
}

sqlite3 *store_db_of(Store *store, const Dataset *dataset, GError **error)
{
    if (dataset->image)
        return db_of_image(store, dataset->image, error);
    sqlite3 *db = NULL;
    gboolean ok = dataset->bundled ? store_bundled_db(store, &db, error)
                                   : store_user_db(store, false, &db, error);
    if (ok && !db)
        fail(error, "%s: the store has gone", store->path);
    if (!db || dataset->bundled || dataset->cache->is_checked)
        return db;
    dataset->cache->is_checked = outline_sum_check(db, dataset, error);
    return dataset->cache->is_checked ? db : NULL;
}

static Store *store_new(const char *path, GBytes *bundled)
{
    Store *store = g_new0(Store, 1);
    store->path = g_canonicalize_filename(path, NULL);
    store->bundled_image = bundled ? g_bytes_ref(bundled) : NULL;
    return store;
}

Store *store_open_with_progress(const char *path, GBytes *bundled, _Atomic double *done,
                                atomic_bool *cancel, GError **error)
{
    g_autoptr(Store) store = store_new(path, bundled);
    sqlite3 *db;
    store->progress = done;
    store->cancel = cancel;
    gboolean ok = store_user_db(store, false, &db, error);
    store->progress = NULL;
    store->cancel = NULL;
    return ok ? g_steal_pointer(&store) : NULL;
}

Store *store_open(const char *path, GBytes *bundled, GError **error)
{
    return store_open_with_progress(path, bundled, NULL, NULL, error);
}

Store *store_in_memory(void)
{
    Store *store = store_new("/", NULL);
    open_memory(&store->user, NULL);
    return store;
}

Store *store_of_image(GBytes *image, const char *path)
{
    Store *store = store_new(path, NULL);
    store->user_image = g_bytes_ref(image);
    return store;
}

GBytes *store_read_image(const char *path, GError **error)
{
    g_autoptr(Store) store = store_new(path, NULL);
    /* Reading it first undoes what a writer that was killed has left half done. */
    if (!connect_user_db(store, error) || !check_format(store, error))
        return NULL;
    sqlite3_int64 size = 0;
    unsigned char *image = sqlite3_serialize(store->user, "main", &size, 0);
    if (!image || size < HEADER_SIZE) {
        sqlite3_free(image);
        fail(error, "%s: the file is %s", path,
             size == 0 ? "empty" : "damaged, or too large to be read");
        return NULL;
    }
    /* An image cannot have a log. */
    image[WRITE_VERSION_AT] = image[WRITE_VERSION_AT + 1] = 1;
    return g_bytes_new_with_free_func(image, (gsize)size, free_image, image);
}

gboolean store_attach(Store *store, const Dataset *dataset, sqlite3 *db, GError **error)
{
    if (!store_db_of(store, dataset, error))
        return FALSE;
    GBytes *image = dataset->image     ? dataset->image
                    : dataset->bundled ? store->bundled_image
                                       : store->user_image;
    if (image)
        return sql_run(db, error, "ATTACH ':memory:' AS source") &&
               load_image(image, db, "source", error);
    g_autofree char *uri = g_filename_to_uri(store->path, NULL, NULL),
                    *whole =
                        g_strconcat(uri, store->unwritable_because ? "?immutable=1" : "", NULL);
    g_autoptr(Statement) attach = sql_prepare(db, error, "ATTACH ? AS source");
    if (attach)
        sql_bind_text(attach, 1, whole);
    return attach && sql_finish(attach, error);
}

GBytes *store_image(Store *store)
{
    return image_of(store->user);
}

Store *store_clone(const Store *store)
{
    Store *clone = store_new(store->path, store->bundled_image);
    if (store->is_held) {
        clone->user = store->user;
        clone->format = store->format;
        clone->borrows_user = true;
    }
    if (store->user_image) {
        clone->user_image = g_bytes_ref(store->user_image);
        clone->unwritable_because = g_strdup(store->unwritable_because);
    }
    return clone;
}

void store_close(Store *store)
{
    if (!store->borrows_user)
        sqlite3_close(store->user);
    sqlite3_close(store->bundled);
    sqlite3_close(store->own);
    g_clear_pointer(&store->own_image, g_bytes_unref);
    g_clear_pointer(&store->bundled_image, g_bytes_unref);
    g_clear_pointer(&store->user_image, g_bytes_unref);
    g_free(store->unwritable_because);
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
