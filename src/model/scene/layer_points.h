/* What each of a step's layers has in view, and the scales on which it is drawn. */
#pragma once

#include "model/scene/step.h"

/* The step has its state and its labeling before. `last` may be NULL. */
gboolean layer_points_find(Store *store, SceneStep *step, const SceneStep *last, GError **error);

/* Whether the step has counted all the points that this layer has at its time. */
gboolean layer_points_are_all_in_view(Store *store, const SceneStep *step, int index, bool *are_all,
                                      GError **error);
