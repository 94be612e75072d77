/* Which point a row belongs to. */
#pragma once

#include "data/query/points.h"

/* The id that its MapPoint has in that set: the row itself, unless it is a fix, a reading or a
 * trip. */
gboolean layer_id_of_row(Store *store, const Dataset *dataset, const LayerData *layer,
                         const PointSet *set, uint32_t row, uint32_t *id, GError **error);
