/* Reading a column so that each distinct value has one code. For reading.c. */
#pragma once

#include "column/column.h"

/* `earlier` is NULL, or has the rows before the scan's new ones. */
gboolean column_read_coded(Column *column, Store *store, const Dataset *dataset,
                           const Column *earlier, GError **error);
