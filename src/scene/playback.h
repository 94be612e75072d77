/* Playing through a dataset's time. */
#pragma once

#include "scene/state.h"
#include "store/query.h"

typedef struct {
    bool playing, loops, skips_gaps;
    double speed; /* 1 is a step of a quarter of the window, or so, each second */
    double next_step_ms;
} Playback;

/* How far one step of playback goes. */
Seconds playback_stride(const SceneState *state, double speed);

/* Whether its steps come so quickly that they count as continuous input. */
bool playback_is_fast(const Playback *playback);

/* Starts again from the beginning if the time is at the end. */
void playback_start(Playback *playback, SceneState *state, double now_ms);

/* Takes a step if one is due. The caller waits until the labels are at rest, so that no slide is
 * cut short. `next_point` is the time of the next point if the view is empty, else NO_TIME. */
void playback_advance(Playback *playback, SceneState *state, Timestamp next_point, double now_ms);
