/* Reading a part of the rows' times as a column, whose codes are in its natural order. For
 * reading.c. */
#pragma once

#include "data/column/column.h"
#include "data/column/scan.h"

/* `earlier` has the rows that have not changed; it is NULL if all have. */
gboolean column_read_by_time(Column *column, Store *store, const Dataset *dataset,
                             const Column *earlier, ChangedRows changes, GError **error);
