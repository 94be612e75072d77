/* Giving a layer newer data. */
#pragma once

#include "data/store/store.h"
#include "model/state/state.h"

/* Whether the store's dataset is a later revision of the layer's, or has taken its name. */
bool layer_is_outdated_by(const Layer *layer, const Dataset *dataset);

/* Defaults that the user has left alone follow the dataset, and notes and the pin follow their
 * rows. `remarks`, which may be NULL, gets a line for whatever no longer fits. */
void state_renew_layer(SceneState *state, int index, Dataset *dataset, Store *store,
                       GString *remarks);
