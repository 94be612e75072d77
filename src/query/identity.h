/* Which point a row belongs to. */
#pragma once

#include "query/layer_data.h"

/* The id of its MapPoint: the row itself, unless it is a fix, a reading or a trip. */
gboolean layer_id_of_row(Store *store, const Dataset *dataset, const LayerData *layer, uint32_t row,
                         uint32_t *id, GError **error);
