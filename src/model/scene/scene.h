/* One live map: labels the states that it is shown, off the calling thread, and plays the results.
 */
#pragma once

#include "base/worker.h"
#include "model/scene/engine.h"
#include "model/scene/player.h"

typedef struct {
    Player player;
    Engine *engine;
    Worker *worker;
    SceneState requested; /* the last state that was sent off to be labeled */
    GError *problem;      /* why the last one could not be; the owner takes it */
} Scene;

Scene *scene_new(const Store *store, const Measurer *measurer, PlayerListener listener, Wake *wake);
void scene_free(Scene *scene);

/* Call at each frame, and when woken. States that come faster than they can be labeled are skipped.
 */
void scene_update(Scene *scene, const SceneState *state, const Camera *camera, double now_ms);

/* Whether the transition to this state is yet to start. */
bool scene_is_labeling(Scene *scene, const SceneState *state);
/* Whether it shows the last state that it was given, with nothing left to play. */
bool scene_is_at_rest(Scene *scene, const SceneState *state);
