/* Reading a column so that each distinct value has a code. For reading.c. */
#pragma once

#include "data/column/column.h"
#include "data/column/scan.h"

/* `earlier` has the rows that have not changed; it is NULL if all have. If there turn out to be too
 * many values, the column gets no codes, and only the mark of its numbers. */
gboolean column_read_by_value(Column *column, Store *store, const Dataset *dataset,
                              const Column *earlier, ChangedRows changes, GError **error);
