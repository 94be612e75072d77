/* Reading a column so that each distinct value has one code. For reading.c. */
#pragma once

#include "column/column.h"
#include "column/scan.h"

/* `earlier` has the rows that have not changed; it is NULL if all have. */
gboolean column_read_coded(Column *column, Store *store, const Dataset *dataset,
                           const Column *earlier, ChangedRows changes, GError **error);
