/* The states of a film that plays a stretch of time, with no script. */
#pragma once

#include "draw/publish/picture.h"

/* Of SceneState; they borrow the datasets of `state`. Its steps are made longer, as far as that
 * misses nothing, so that the film takes about `duration_ms`, or if that is 0, a minute at most.
 * The renderer gets the timeline to show. */
GArray *playback_film_states(Renderer *renderer, Store *store, const SceneState *state,
                             TimeSpan span, double duration_ms, GError **error);
