/* Which datasets a store has. */
#pragma once

#include "data/store/store.h"

/* Of Dataset: the bundled ones, then the user's by name. One of the user's hides a bundled one of
 * the same name. */
GPtrArray *catalog_list(Store *store, GError **error);

/* `*dataset` is NULL if there is none of that name. */
gboolean catalog_find(Store *store, const char *name, Dataset **dataset, GError **error);
/* The same, but a missing dataset is a failure. */
Dataset *catalog_get(Store *store, const char *name, GError **error);

/* The polygons that the dataset was imported with. */
GBytes *catalog_areas(Store *store, const Dataset *dataset, GError **error);

/* With the names too, unless an earlier version has imported it. `places` must be empty. */
gboolean catalog_own_places(Store *store, const Dataset *dataset, OwnPlaces *places,
                            GError **error);

/* Those of the last import into it that skipped any, as `skipped_rows_unpack` gives them. A map's
 * file has none. */
GPtrArray *catalog_skipped_rows(Store *store, const Dataset *dataset, GError **error);

gboolean catalog_remove(Store *store, const char *name, GError **error);

/* For the writer, within its transaction. */
gboolean catalog_save(sqlite3 *db, Dataset *dataset, GError **error);
gboolean catalog_drop(sqlite3 *db, int64_t id, GError **error);
