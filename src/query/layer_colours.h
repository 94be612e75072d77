/* A layer's own categories. For layer_cache.c. */
#pragma once

#include "query/layer_data.h"

/* Gives each row a class of the column's numbers, or else one of its commonest values. */
gboolean layer_colour(LayerData *layer, Column *column, bool is_level, GError **error);
