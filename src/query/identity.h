/* Which point a row belongs to. */
#pragma once

#include "query/layer_data.h"

/* The id of its MapPoint: the row itself, unless it is a fix of a thing or a reading at a place. */
gboolean layer_id_of_row(Store *store, const Dataset *dataset, const LayerData *layer, uint32_t row,
                         uint32_t *id, GError **error);
