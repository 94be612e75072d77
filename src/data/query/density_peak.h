/* The highest density that a layer has at any time, so that one scale serves the whole timeline. */
#pragma once

#include "data/query/points.h"

/* The most points that are relevant together in a square of that side, anywhere in the world. It
 * reads all of the index, and estimates: the windows that it tries do not overlap. */
gboolean query_density_peak(Store *store, const Dataset *dataset, const PointQuery *query,
                            double square_px, double *peak, GError **error);
