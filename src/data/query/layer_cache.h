/* Works out a layer's data from the columns, and remembers both with the dataset. */
#pragma once

#include "base/geo/areas.h"
#include "data/query/layer_data.h"

/* Takes a while the first time that a column is used. The dataset remembers the last few. */
LayerData *layer_data_get(Store *store, Dataset *dataset, const LayerChoices *choices,
                          GError **error);
Column *layer_data_column(Store *store, Dataset *dataset, int index, GError **error);
/* Those of a dataset whose places have areas. It remembers them. */
Areas *layer_data_areas(Store *store, Dataset *dataset, GError **error);
bool dataset_has_areas(const Dataset *dataset);
