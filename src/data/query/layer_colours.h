/* A layer's own categories. For layer_cache.c. */
#pragma once

#include "data/query/layer_data.h"

/* Puts the classes of the column's numbers into the layer's rules; none if it has no such. */
gboolean layer_find_classes(LayerData *layer, const Column *column, bool is_level, GError **error);
/* Then gives each row its class or else one of the commonest values, which must be distinct. */
void layer_colour_by_class(LayerData *layer, const Column *column);
void layer_colour_by_value(LayerData *layer, const Column *column);
