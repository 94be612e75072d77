#include "draw/publish/playback_film.h"
#include "draw/publish/film.h"
#include "model/scene/following.h"
#include "model/scene/stride.h"

/* About how long a step takes. */
#define TRAVEL_STEP_MS 500
#define STILL_STEP_MS 900

/* The least haste with which the steps fit. If none does, because each would miss something, the
 * least that does about as well as any. */
static gboolean choose_haste(Store *store, SceneState *state, unsigned wanted, GError **error)
{
    state->pace.haste = MAX_HASTE;
    g_autoptr(GArray) fewest = playback_times(store, state, MAX_PLAYED_STEPS, error);
    if (!fewest)
        return FALSE;
    wanted = MAX(wanted, fewest->len + fewest->len / 2);
    for (state->pace.haste = 1; state->pace.haste < MAX_HASTE / 2 && fewest->len < MAX_PLAYED_STEPS;
         state->pace.haste += (state->pace.haste + 1) / 2) {
        g_autoptr(GArray) times = playback_times(store, state, wanted + 1, error);
        if (!times || times->len <= wanted)
            return times != NULL;
    }
    return TRUE;
}

GArray *playback_film_states(Renderer *renderer, Store *store, const SceneState *state,
                             TimeSpan span, double duration_ms, GError **error)
{
    SceneState now = *state;
    now.time = span.first;
    now.playing = true;
    now.hold_ms = 0;
    now.continuous = now.live = now.all_time = false;
    now.pace = (Pace){state->pace.stride, 1, state->pace.skips_gaps, span.end};
    if (!state_follow(&now, store, NULL, error))
        return NULL;
    double step_ms = *layer_track(state_clock_layer(state)) ? TRAVEL_STEP_MS : STILL_STEP_MS;
    if (now.pace.stride == 0 &&
        !choose_haste(store, &now,
                      (unsigned)ceil((duration_ms > 0 ? duration_ms : USUAL_LONGEST_MS) / step_ms),
                      error))
        return NULL;
    g_autoptr(GArray) times = playback_times(store, &now, MAX_PLAYED_STEPS + 1, error);
    renderer->options.timeline = span;
    if (times && times->len > MAX_PLAYED_STEPS)
        fail(error,
             "the film would have more than the limit of %d steps\n  give it a shorter range or a "
             "longer stride",
             MAX_PLAYED_STEPS);
    if (!times || times->len > MAX_PLAYED_STEPS ||
        !renderer_avoid_annotations(renderer, store, &now, error))
        return NULL;

    GArray *states = g_array_new(FALSE, FALSE, sizeof(SceneState));
    g_array_append_val(states, now);
    for (unsigned i = 0; i < times->len; i++) {
        now.time = g_array_index(times, Timestamp, i);
        if (!state_follow(&now, store, NULL, error)) {
            g_array_unref(states);
            return NULL;
        }
        g_array_append_val(states, now);
    }
    return states;
}
