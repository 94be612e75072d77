/* Finding text in a dataset. */
#pragma once

#include "data/query/layer_data.h"
#include "data/store/store.h"

/* Up to `limit` of the layer's records with a field that contains `text` in any letter case; those
 * whose label does come first. */
GPtrArray *records_search(Store *store, const Dataset *dataset, const LayerData *layer,
                          const char *text, unsigned limit, GError **error);
