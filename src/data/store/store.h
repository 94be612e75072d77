/* The user's datasets in one SQLite file, beside the read-only ones that come with the program.
 * A Store belongs to one thread; `store_clone` makes one for another. */
#pragma once

#include "data/store/dataset.h"
#include "data/store/sql.h"

enum { STORE_FORMAT = 3 };

typedef struct Store Store;

/* The file is created by the first write. `bundled` is the image of a store, or NULL. A file that
 * is no store, or is of a newer format, is refused untouched. One of an older format is migrated;
 * where that cannot be written, its datasets are migrated into memory, and can only be read. */
Store *store_open(const char *path, GBytes *bundled, GError **error);
/* The same. `done` goes from 0 to 1 during a migration, which `cancel` stops. */
Store *store_open_with_progress(const char *path, GBytes *bundled, _Atomic double *done,
                                atomic_bool *cancel, GError **error);
/* An empty one with no file, and a copy of all that it holds, for a dataset's `image`. */
Store *store_in_memory(void);
GBytes *store_image(Store *store);
/* The same of a file that exists, which is not migrated; and a store that can only read one. */
GBytes *store_read_image(const char *path, GError **error);
Store *store_of_image(GBytes *image, const char *path);
Store *store_clone(const Store *store);
void store_close(Store *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Store, store_close)

const char *store_path(const Store *store);

/* While `*flag` is set, whatever the store is doing fails with FAILURE_CANCELLED. */
void store_cancel_on(Store *store, atomic_bool *flag);
bool store_is_cancelled(const Store *store);

/* From its next read on, it sees the file as that was then, whatever other processes do, until it
 * writes itself. Its clones then share its connection, so only one thread may use them at a time.
 */
void store_hold_still(Store *store);

/* It changes when another connection has written; it is 0 while there is no store. */
int64_t store_version(Store *store);

/* For the rest of this folder. The first is NULL, with no error, while there is no file. */
gboolean store_user_db(Store *store, bool create, sqlite3 **db, GError **error);
gboolean store_bundled_db(Store *store, sqlite3 **db, GError **error);
sqlite3 *store_db_of(Store *store, const Dataset *dataset, GError **error);
/* Attaches that database to another, as `source`. */
gboolean store_attach(Store *store, const Dataset *dataset, sqlite3 *db, GError **error);
