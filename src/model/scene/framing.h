/* The view in which a map's rows fill a frame. */
#pragma once

#include "data/store/store.h"
#include "model/state/state.h"

/* Those that pass the filters, at any time, but for a few strays. `frame` is a part of the state's
 * view. */
gboolean state_frame_rows(SceneState *state, Store *store, Rect frame, GError **error);
