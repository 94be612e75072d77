/* What has been worked out from a dataset's rows, kept with the dataset for all threads. */
#pragma once

#include "base/geo/areas.h"
#include "data/column/column.h"
#include "data/store/store.h"

/* Whoever comes second then waits for the first, rather than doing the same work again. A thread
 * may lock it several times over. */
void remembered_lock(Dataset *dataset);
void remembered_unlock(Dataset *dataset);

/* One sort of thing. Only the last few of each are kept. */
typedef struct {
    unsigned most;
    void *(*ref)(void *thing);
    GDestroyNotify unref;
} Sort;

/* A reference to what was kept under that key for this revision; NULL if there is none. */
void *remembered_find(Dataset *dataset, const Sort *sort, const char *key);
/* It takes a reference of its own. What was kept under that key for another revision goes. */
void remembered_keep(Dataset *dataset, const Sort *sort, const char *key, void *thing);

/* Of a field. They take a while the first time. The second has a code for each distinct value. */
Column *remembered_column(Store *store, Dataset *dataset, int field, GError **error);
Column *remembered_distinct_column(Store *store, Dataset *dataset, int field, GError **error);

/* Those of a dataset whose places have areas. */
Areas *remembered_areas(Store *store, Dataset *dataset, GError **error);
bool dataset_has_areas(const Dataset *dataset);
