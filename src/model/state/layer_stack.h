/* Adding, removing and reordering a state's layers. A layer's key is always its place. */
#pragma once

#include "data/query/suggestions.h"
#include "model/state/state.h"

/* On top, as the current layer, in colours that the others leave free. The clock goes to a time
 * that it shares with them, if there is one. Fails beyond MAX_LAYERS. */
gboolean state_add_layer(SceneState *state, Dataset *dataset, GError **error);
/* Not the only one. */
void state_drop_layer(SceneState *state, int index);
void state_swap_layers(SceneState *state, int first, int second);
void state_choose_layer(SceneState *state, int index);
/* By its dataset's name, or by its number from 1; -1 if there is none. */
int state_layer_named(const SceneState *state, const char *name);
/* For the current layer, whose filters stay. */
void state_take_suggestion(SceneState *state, const Suggestion *suggestion);
bool layer_shows_suggestion(const Layer *layer, const Suggestion *suggestion);

/* Colours that the layers under it do not have, where its own are taken. */
void state_choose_free_hues(const SceneState *state, Layer *layer);
