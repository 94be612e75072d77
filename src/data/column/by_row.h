/* Reading a column so that each row is its own code. For reading.c. */
#pragma once

#include "data/column/column.h"
#include "data/column/scan.h"

/* `earlier` has the rows that have not changed; it is NULL if all have. The column must have the
 * mark of its numbers already. */
gboolean column_read_by_row(Column *column, Store *store, const Dataset *dataset,
                            const Column *earlier, ChangedRows changes, GError **error);
