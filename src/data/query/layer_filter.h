/* Which of a layer's rows pass its conditions. For layer_cache.c. */
#pragma once

#include "base/parse/condition.h"
#include "data/query/layer_data.h"

/* Of Condition: the layer's own and, among readings, that for the first quantity unless it has
 * chosen another. */
GArray *layer_conditions(const LayerData *layer, const Dataset *dataset, GError **error);

void layer_filter(LayerData *layer, const Column *column, const Condition *condition);

/* 0 if none passes. */
uint32_t layer_first_row(const LayerData *layer);
