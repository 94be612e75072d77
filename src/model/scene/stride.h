/* Where playback goes next, in the window, in scripts and in films alike. */
#pragma once

#include "data/store/store.h"
#include "model/state/state.h"

enum { MAX_PLAYED_STEPS = 20000 };

/* The time of the step after the state's; NO_TIME if playback ends there. Unless the user chose
 * the stride, each point in view is relevant in at least one step. */
gboolean playback_next(Store *store, const SceneState *state, Timestamp *next, GError **error);
/* Of Timestamp: the steps after the state's, up to `limit` of them. */
GArray *playback_times(Store *store, const SceneState *state, unsigned limit, GError **error);
