/* What a layer that shows groups has in view. For layer_points.c. */
#pragma once

#include "model/scene/step.h"

/* The layer has the data of its rows, and is left with that of its groups. */
gboolean layer_groups_find(Store *store, SceneStep *step, int index, PointQuery query,
                           GError **error);
