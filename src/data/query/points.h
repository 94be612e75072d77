/* The points that are relevant and in view. */
#pragma once

#include "data/query/point_query.h"

/* For a layer of any kind but tracks. */
gboolean query_points(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error);

/* Only where they are, as World, and whatever the limit. */
GArray *query_places(Store *store, const Dataset *dataset, const PointQuery *query, GError **error);
