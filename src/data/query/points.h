/* The points that are relevant and in view. */
#pragma once

#include "data/query/point_query.h"

/* For a layer of any kind but tracks. */
gboolean query_points(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error);

/* Only where those in the counted box are, as World, and whatever the limit. */
GArray *query_places(Store *store, const Dataset *dataset, const PointQuery *query, GError **error);
/* The rows at the query's time that its projection has no place for. */
gboolean query_count_unshown(Store *store, const Dataset *dataset, const PointQuery *query,
                             int64_t *count, GError **error);
