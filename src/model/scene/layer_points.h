/* What each of a step's layers has in view, and the scales on which it is drawn. */
#pragma once

#include "model/scene/step.h"

/* The step has its state and its labeling before. `last` may be NULL. */
gboolean layer_points_find(Store *store, SceneStep *step, const SceneStep *last, GError **error);
