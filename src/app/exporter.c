#include "app/exporter.h"

#include "base/output_file.h"
#include "paint/label_look.h"
#include "publish/film.h"
#include "publish/picture.h"

enum { DEFAULT_FILM_STEPS = 12, MAX_FILM_STEPS = 300 };

typedef struct {
    char *path, *tiles;
    PictureOptions options;
    SceneStep *step; /* of a picture */
    MapMoment moment;
    SceneState state; /* of a picture at rest; it borrows the step's datasets */
    GArray *states;   /* of a film; they borrow the transition's dataset */
    GError *error;
} Job;

/* A picture has other panels than the window, so labels that are at rest make way for them. */
static void save_picture(Renderer *renderer, Store *store, Job *job)
{
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(SceneStep) step = NULL;
    engine_go_on_from(engine, job->step);
    if (job->moment.plan_ms >= step_duration_ms(job->step) &&
        renderer_avoid_annotations(renderer, store, &job->state, &job->error) &&
        (step = engine_step(engine, &job->state, "panels", &job->error)))
        job->moment = (MapMoment){job->moment.view, step, step_duration_ms(step)};
    if (!job->error)
        picture_save(renderer, job->moment, job->path, &job->error);
}

static void run_job(void *data, void *context)
{
    Exporter *exporter = context;
    Job *job = data;
    g_autoptr(Renderer) renderer = renderer_new(job->options, &job->error);
    if (renderer && job->states)
        film_save(renderer,
                  &(FilmRequest){exporter->store, (SceneState *)(void *)job->states->data,
                                 job->states->len, FILM_REST_MS / 2.0, &exporter->done,
                                 &exporter->cancel},
                  job->path, &job->error);
    else if (renderer)
        save_picture(renderer, exporter->store, job);
}

static void free_job(void *data)
{
    Job *job = data;
    g_free(job->path);
    g_free(job->tiles);
    g_clear_pointer(&job->states, g_array_unref);
    step_unref(job->step);
    g_clear_error(&job->error);
    g_free(job);
}

Exporter *exporter_new(const App *app)
{
    Exporter *exporter = g_new0(Exporter, 1);
    exporter->store = store_clone(app->store);
    exporter->worker = worker_new(run_job, free_job, exporter, app->wake);
    return exporter;
}

void exporter_free(Exporter *exporter)
{
    exporter->cancel = true;
    worker_free(exporter->worker);
    store_close(exporter->store);
    g_free(exporter->path);
    g_free(exporter->from);
    g_free(exporter->to);
    g_free(exporter);
}

void exporter_open(App *app, Dialog kind)
{
    Exporter *exporter = app->exporter;
    const SceneState *state = &app->state;
    if (worker_is_busy(exporter->worker)) {
        app_alert(app, "The last picture or film is still being saved.");
        return;
    }
    g_autofree char *stem = g_strdelimit(g_strdup(state_clock(state)->name), "/", '-');
    g_free(exporter->path);
    exporter->path = path_unused(stem, kind == DIALOG_FILM ? ".gif" : ".png");
    if (kind == DIALOG_FILM) {
        Seconds length = DEFAULT_FILM_STEPS * playback_stride(state, app->playback.speed);
        Timestamp to = MIN(state->time + length, state_clock(state)->end);
        dataset_set_text(
            &exporter->from,
            dataset_time_text(state_clock(state), MAX(to - length, state_clock(state)->first))
                .text);
        dataset_set_text(&exporter->to, dataset_time_text(state_clock(state), to).text);
    }
    app_show_dialog(app, kind);
    app->gui.focus = widget_id("File", 0);
}

/* NULL if the times that are typed make no range. */
static GArray *film_states(App *app)
{
    SceneState state = pane_state(app->active);
    Timestamp from, to;
    if (!dataset_parse_time(state_dataset(&state), app->exporter->from, &from) ||
        !dataset_parse_time(state_dataset(&state), app->exporter->to, &to) || to <= from)
        return NULL;
    Seconds stride =
        MAX(playback_stride(&state, app->playback.speed), (to - from) / MAX_FILM_STEPS + 1);
    GArray *states = g_array_new(FALSE, FALSE, sizeof(SceneState));
    state.continuous = false;
    for (Timestamp time = from; time < to + stride; time += stride) {
        state.time = MIN(time, to);
        g_array_append_val(states, state);
    }
    return states;
}

void exporter_start(App *app, bool is_film)
{
    Exporter *exporter = app->exporter;
    Player *player = &app->active->scene->player;
    if (is_film ? !is_film_path(exporter->path) : !is_picture_path(exporter->path)) {
        app_alert(app, is_film ? "A film's name ends with .gif or .mp4."
                               : "A picture's name ends with .png, .svg or .pdf.");
        return;
    }
    if (!player->current || state_dataset(&player->current->state) != state_clock(&app->state))
        return;
    GArray *states = is_film ? film_states(app) : NULL;
    if (is_film && !states) {
        app_alert(app,
                  "A film goes from one time to a later one, each written like 2021-06-14 13:00.");
        return;
    }
    Job job = {.path = *exporter->path == '~'
                           ? g_strconcat(g_get_home_dir(), exporter->path + 1, NULL)
                           : g_strdup(exporter->path),
               .tiles = g_strdup(app->tiles),
               .step = step_ref(player->current),
               .moment = {app->camera.to, player->current,
                          player->paused ? player->plan_ms : step_duration_ms(player->current)},
               .state = player->current->state,
               .states = states};
    job.state.title = app->state.title;
    job.state.credit = app->state.credit;
    job.options = (PictureOptions){app->theme, job.tiles, app->muted, is_film ? 1 : app->scale};
    exporter->cancel = false;
    exporter->done = 0;
    worker_submit(exporter->worker, g_memdup2(&job, sizeof job));
    app_show_dialog(app, DIALOG_NONE);
}

void exporter_update(App *app)
{
    Job *job = worker_take(app->exporter->worker);
    if (!job)
        return;
    if (!job->error)
        app_notify(app, "Saved %s.", job->path);
    else if (!g_error_matches(job->error, GLIDEMAP_ERROR, FAILURE_CANCELLED))
        app_alert(app, job->error->message);
    free_job(job);
}
