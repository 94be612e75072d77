#include "window/app/scene_pictures.h"

#include "draw/map/measurer.h"
#include "draw/publish/picture.h"
#include "model/session/kept_scenes.h"
#include "model/settings/changes.h"
#include "window/app/store_worker.h"

#include <inttypes.h>

/* It is drawn as a larger map, so that its dots are small. */
#define SHRINKING 3

typedef struct {
    char *key;
    SceneState state;
    KeptScene scene;
    double scale;
    cairo_surface_t *picture;
} Job;

struct ScenePictures {
    StoreWorker *worker;
    GHashTable *drawn; /* of Job, by key */
};

static void draw(void *data, Store *store)
{
    Job *job = data;
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(SceneStep) step = state_take_scene(&job->state, &job->scene, NULL)
                                    ? engine_step(engine, &job->state, "start", NULL)
                                    : NULL;
    g_autoptr(Renderer) renderer =
        step ? renderer_new((PictureOptions){theme_chosen(job->state.theme), NO_TILES,
                                             .scale = job->scale / SHRINKING},
                            NULL)
             : NULL;
    if (renderer)
        job->picture = renderer_draw_bare(
            renderer, (MapMoment){state_viewport(&job->state), step, step_duration_ms(step)});
}

static void free_job(void *data)
{
    Job *job = data;
    g_free(job->key);
    state_clear(&job->state);
    cairo_surface_destroy(job->picture);
    g_free(job);
}

ScenePictures *scene_pictures_new(const App *app)
{
    ScenePictures pictures = {store_worker_new(app->store, draw, free_job, app->wake),
                              g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_job)};
    return g_memdup2(&pictures, sizeof pictures);
}

void scene_pictures_free(ScenePictures *pictures)
{
    store_worker_free(pictures->worker);
    g_hash_table_unref(pictures->drawn);
    g_free(pictures);
}

void scene_pictures_update(ScenePictures *pictures, App *app)
{
    Job *done = store_worker_take(pictures->worker);
    if (app->under != UNDER_SCENES || g_hash_table_size(pictures->drawn) > 2 * MAX_SCENES)
        g_hash_table_remove_all(pictures->drawn);
    if (done)
        g_hash_table_replace(pictures->drawn, done->key, done);
}

cairo_surface_t *scene_picture(ScenePictures *pictures, App *app, const KeptScene *scene)
{
    const Layer *layer = app->state.layers;
    g_autofree char *key = g_strdup_printf(
        "%d %" PRId64 " %" PRId64 " %p %p %p %s", app->theme->dark, scene->time, layer->dataset->id,
        (const void *)layer->choices.category, (const void *)layer->choices.weight,
        (const void *)layer->choices.group.words, scene->commands);
    const Job *drawn = g_hash_table_lookup(pictures->drawn, key);
    app->awaits_work |= !drawn;
    if (drawn || store_worker_is_busy(pictures->worker))
        return drawn ? drawn->picture : NULL;
    Job job = {g_steal_pointer(&key), state_copy(&app->state), *scene, app->scale};
    job.state.size = (Size){SCENE_PICTURE_SIZE.w * SHRINKING, SCENE_PICTURE_SIZE.h * SHRINKING};
    job.state.amount = (LabelAmount){AMOUNT_COUNT, 0};
    job.state.labeler = LABELERS;
    job.state.pinned = 0;
    job.state.place_notes = NULL;
    store_worker_submit(pictures->worker, g_memdup2(&job, sizeof job));
    return NULL;
}
