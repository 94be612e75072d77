#include "scene/playback.h"

#define STEP_INTERVAL_MS 1000.0
#define FAST_SPEED 4

Seconds playback_stride(const SceneState *state, double speed)
{
    double span = (double)(state_clock(state)->end - state_clock(state)->first);
    double stride = lesser((double)state_layer(state)->window / 4, span / 40);
    return (Seconds)greater(1, stride * greater(1, speed / 2));
}

bool playback_is_fast(const Playback *playback)
{
    return playback->playing && playback->speed >= FAST_SPEED;
}

void playback_start(Playback *playback, SceneState *state, double now_ms)
{
    playback->playing = dataset_has_time(state_clock(state));
    playback->next_step_ms = now_ms;
    if (playback->playing && state->time >= state_clock(state)->end)
        state_set_time(state, state_clock(state)->first);
}

void playback_advance(Playback *playback, SceneState *state, Timestamp next_point, double now_ms)
{
    if (!playback->playing || now_ms < playback->next_step_ms)
        return;
    playback->next_step_ms = now_ms + STEP_INTERVAL_MS / playback->speed;
    Timestamp next = state->time + playback_stride(state, playback->speed);
    if (state->time < state_clock(state)->end)
        state_set_time(state, playback->skips_gaps ? MAX(next, next_point) : next);
    else if (playback->loops)
        state_set_time(state, state_clock(state)->first);
    else
        playback->playing = false;
}
