/* The rows that a map stands for, wherever they are. */
#pragma once

#include "data/query/point_query.h"

/* Those of the query's layer that its legend does not hide. With `at_all_times`, the query's clock
 * does not count. Never NULL but after a failure. */
RowBits *query_shown_rows(Store *store, Dataset *dataset, const PointQuery *query,
                          bool at_all_times, GError **error);

/* Those that the legend does not hide, whatever the filters and the clock; it is remembered with
 * the dataset. `*rows` is NULL if it hides none. */
gboolean query_unhidden_rows(Store *store, Dataset *dataset, const PointQuery *query,
                             RowBits **rows, GError **error);
