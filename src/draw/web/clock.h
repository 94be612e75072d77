/* A page's times: how they are written, and at which its slider and its playback stop. */
#pragma once

#include "model/state/state.h"

#include <jansson.h>

/* The state must have times. */
json_t *web_clock(const SceneState *state);

/* Of Timestamp, ascending: the steps of playback through the whole timeline. */
GArray *web_clock_stops(Store *store, const SceneState *state, GError **error);
/* Leaves evenly chosen ones, with the first and the last, and adds all of `kept`. */
void web_clock_thin(GArray *stops, unsigned most, const GArray *kept);
