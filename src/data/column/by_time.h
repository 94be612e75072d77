/* The rows' times, read once as hours on the wall clock, and the parts of the time that follow from
 * those. */
#pragma once

#include "data/column/column.h"
#include "data/column/scan.h"

/* Its codes are in the part's natural order. */
Column *column_of_time_part(const Column *times, TimePart part, int index);

/* For reading.c. `earlier` has the rows that have not changed; it is NULL if all have. */
gboolean column_read_by_time(Column *column, Store *store, const Dataset *dataset,
                             const Column *earlier, ChangedRows changes, GError **error);
