/* The moving thing that a camera stays on, by its name. */
#pragma once

#include "data/store/store.h"
#include "model/state/state.h"

/* Centres the state's view on the current layer's thing of that name, and gives it the thing's id.
 * If there is none at its time, the view stays. `row` gets its latest fix, or 0; it may be NULL. */
gboolean state_follow(SceneState *state, Store *store, uint32_t *row, GError **error);

/* Interned; empty if the row is not of a moving thing. */
const char *thing_name_of_row(Store *store, const Layer *layer, uint32_t row);
