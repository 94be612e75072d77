/* Which of a layer's rows pass its conditions and lie in its area. For layer_cache.c. */
#pragma once

#include "data/query/layer_data.h"

/* Each adds a filter for each of those that are in force: the conditions on what was measured, as
 * each quantity has colours of its own; and all others, with the area. */
gboolean layer_filter_by_quantity(LayerData *layer, Store *store, Dataset *dataset, GError **error);
gboolean layer_filter_by_others(LayerData *layer, Store *store, Dataset *dataset, GError **error);

/* The same choices with only the first of those. */
LayerChoices layer_choices_unfiltered(const LayerChoices *choices, const Dataset *dataset);
