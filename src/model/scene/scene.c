#include "model/scene/scene.h"

#include "model/settings/changes.h"

typedef struct {
    SceneState state;
    const char *trigger;
    SceneStep *result;
    GError *error;
} Job;

static void run_job(void *data, void *engine)
{
    Job *job = data;
    job->result = engine_step(engine, &job->state, job->trigger, &job->error);
}

static void free_job(void *data)
{
    Job *job = data;
    state_clear(&job->state);
    step_unref(job->result);
    g_clear_error(&job->error);
    g_free(job);
}

Scene *scene_new(const Store *store, const Measurer *measurer, PlayerListener listener, Wake *wake)
{
    Scene *scene = g_new0(Scene, 1);
    scene->player = player_make(listener);
    scene->engine = engine_new(store, measurer);
    scene->worker = worker_new(run_job, free_job, scene->engine, wake);
    return scene;
}

void scene_free(Scene *scene)
{
    worker_free(scene->worker);
    engine_free(scene->engine);
    player_clear(&scene->player);
    state_clear(&scene->requested);
    g_clear_error(&scene->problem);
    g_free(scene);
}

static const char *pending_trigger(const Scene *scene, const SceneState *state)
{
    return state->layer_count ? state_trigger(&scene->requested, state) : NULL;
}

/* While things travel evenly, a pan or a filter goes along with playback's next step. */
static bool can_wait(const Scene *scene, const SceneState *state)
{
    const SceneStep *latest = scene->player.waiting ? scene->player.waiting : scene->player.current;
    return latest && step_flows_on(latest) && !scene->player.paused && state->playing &&
           state->zoom == latest->state.zoom && !state_starts_afresh(&latest->state, state) &&
           (state->time == latest->state.time || state->time == latest->next_time);
}

void scene_update(Scene *scene, const SceneState *state, const Camera *camera, double now_ms)
{
    player_advance(&scene->player, camera, now_ms);
    Job *done = worker_take(scene->worker);
    if (done) {
        if (done->result)
            player_offer(&scene->player, g_steal_pointer(&done->result), now_ms);
        g_clear_error(&scene->problem);
        scene->problem = g_steal_pointer(&done->error);
        free_job(done);
    }
    const char *trigger = pending_trigger(scene, state);
    bool waits = trigger && can_wait(scene, state);
    if (trigger && !waits && scene->player.waiting)
        player_hurry(&scene->player);
    if (trigger && !(waits && state->time == scene->requested.time) && !scene->player.waiting &&
        !worker_is_busy(scene->worker)) {
        state_assign(&scene->requested, state);
        Job job = {.state = state_copy(state), .trigger = trigger};
        worker_submit(scene->worker, g_memdup2(&job, sizeof job));
    }
}

bool scene_is_labeling(Scene *scene, const SceneState *state)
{
    return pending_trigger(scene, state) || worker_is_busy(scene->worker) || scene->player.waiting;
}

bool scene_is_at_rest(Scene *scene, const SceneState *state)
{
    return !scene_is_labeling(scene, state) && !player_is_moving(&scene->player);
}
