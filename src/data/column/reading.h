/* From the store to a Column. */
#pragma once

#include "data/column/column.h"
#include "data/store/store.h"

/* `index` is that of a stored column, or COLUMN_OF_TIME. `earlier` is the same column of an earlier
 * revision, or NULL. Only the rows that were added since are then read, and the blocks that were
 * revised. Keeps `dataset->cache->reading` up to date meanwhile. */
Column *column_read(Store *store, const Dataset *dataset, int index, bool needs_distinct_values,
                    const Column *earlier, GError **error);
