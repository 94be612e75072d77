/* When the window takes playback's next step. */
#pragma once

#include "model/scene/scene.h"

typedef struct {
    bool loops;
    double speed; /* 1 is a step each second, or two among moving things */
    double next_step_ms;
} Playback;

/* Starts again from the beginning if the time is at the end. */
void playback_start(Playback *playback, SceneState *state, double now_ms);
/* Beyond twice the speed, steps get longer rather than quicker. */
int playback_haste(const Playback *playback);
/* Whether its steps come so quickly that they count as continuous input. */
bool playback_is_fast(const Playback *playback, const SceneState *state);
/* Whether a scene that shows this state can take the next step without cutting a slide short. */
bool playback_may_go_on(const Playback *playback, Scene *scene, const SceneState *state,
                        double now_ms);
/* `latest` is the step of the state's time. */
void playback_advance(Playback *playback, SceneState *state, const SceneStep *latest,
                      double now_ms);
