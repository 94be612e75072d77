#include "model/scene/playback.h"

#define STEP_INTERVAL_MS 1000.0
#define FAST_SPEED 4

void playback_start(Playback *playback, SceneState *state, double now_ms)
{
    TimeSpan span = state_span(state);
    state->playing = span.first != NO_TIME;
    state->live = false;
    playback->next_step_ms = now_ms;
    if (state->playing && (state->time >= span.end || state->all_time))
        state_set_time(state, span.first);
}

int playback_haste(const Playback *playback)
{
    return (int)greater(1, playback->speed / 2);
}

bool playback_is_fast(const Playback *playback, const SceneState *state)
{
    return state->playing && playback->speed >= FAST_SPEED &&
           !*layer_track(state_clock_layer(state));
}

bool playback_may_go_on(const Playback *playback, Scene *scene, const SceneState *state,
                        double now_ms)
{
    const SceneStep *latest = scene->player.current;
    if (!latest || !latest->state.playing || latest->state.time != state->time ||
        scene->player.waiting || worker_is_busy(scene->worker))
        return false;
    if (step_flows_on(latest))
        return !scene->player.paused;
    return now_ms >= playback->next_step_ms &&
           (playback_is_fast(playback, state) ? !scene_is_labeling(scene, state)
                                              : scene_is_at_rest(scene, state));
}

void playback_advance(Playback *playback, SceneState *state, const SceneStep *latest, double now_ms)
{
    playback->next_step_ms = now_ms + STEP_INTERVAL_MS / playback->speed;
    if (latest->next_time != NO_TIME)
        state->time = latest->next_time;
    else if (playback->loops)
        state_set_time(state, state_span(state).first);
    else
        state->playing = false;
}
