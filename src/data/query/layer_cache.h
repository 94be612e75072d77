/* Works out a layer's data from the columns, and remembers it with the dataset. */
#pragma once

#include "data/query/layer_data.h"
#include "data/query/remembered.h"

/* Takes a while the first time that a column is used. */
LayerData *layer_data_get(Store *store, Dataset *dataset, const LayerChoices *choices,
                          GError **error);
