/* What a layer that shows groups has in view. For layer_points.c. */
#pragma once

#include "model/scene/step.h"

/* The layer has the data of its rows, and is left with that of its groups. */
gboolean layer_groups_find(Store *store, SceneStep *step, int index, PointQuery query,
                           GError **error);

/* For a layer of plain rows that the user has given no text of their own. */
gboolean layer_places_find(Store *store, SceneStep *step, int index, GError **error);
