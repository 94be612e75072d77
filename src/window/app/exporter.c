#include "window/app/exporter.h"

#include "base/output_file.h"
#include "draw/map/measurer.h"
#include "draw/publish/film.h"
#include "draw/publish/picture.h"
#include "draw/publish/playback_film.h"
#include "model/session/script_writer.h"
#include "model/settings/changes.h"
#include "model/settings/map_settings.h"
#include "window/app/editing.h"

#include <string.h>

typedef struct {
    char *path, *tiles;
    PictureOptions options;
    SceneStep *step; /* of a picture */
    MapMoment moment;
    SceneState state; /* it borrows the step's datasets */
    bool is_film;
    TimeSpan span;
    double duration_ms;
    const char *caveat;
    GError *error;
} Job;

/* A picture has other panels than the window, so labels that are at rest make way for them. */
static void save_picture(Renderer *renderer, Store *store, Job *job)
{
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(SceneStep) step = NULL;
    Size size = job->state.size;
    bool is_resized = size.w != job->step->state.size.w || size.h != job->step->state.size.h;
    if (is_resized)
        job->moment.view = state_viewport(&job->state);
    else
        engine_go_on_from(engine, job->step);
    if ((is_resized || job->moment.plan_ms >= step_duration_ms(job->step)) &&
        renderer_avoid_annotations(renderer, store, &job->state, &job->error) &&
        (step = engine_step(engine, &job->state, "panels", &job->error)))
        job->moment = (MapMoment){job->moment.view, step, step_duration_ms(step)};
    if (!job->error)
        picture_save(renderer, job->moment, job->path, &job->error);
}

static void save_film(Renderer *renderer, Exporter *exporter, Job *job)
{
    g_autoptr(GArray) states = playback_film_states(renderer, exporter->store, &job->state,
                                                    job->span, job->duration_ms, &job->error);
    if (states)
        film_save(renderer,
                  &(FilmRequest){exporter->store, (SceneState *)(void *)states->data, states->len,
                                 job->duration_ms, &exporter->done, &exporter->cancel},
                  job->path, &job->error);
    job->caveat = renderer->caveat;
}

static void run_job(void *data, void *context)
{
    Exporter *exporter = context;
    Job *job = data;
    g_autoptr(Renderer) renderer = renderer_new(job->options, &job->error);
    if (renderer && job->is_film)
        save_film(renderer, exporter, job);
    else if (renderer)
        save_picture(renderer, exporter->store, job);
}

static void free_job(void *data)
{
    Job *job = data;
    g_free(job->path);
    g_free(job->tiles);

    step_unref(job->step);
    g_clear_error(&job->error);
    g_free(job);
}

Exporter *exporter_new(const App *app)
{
    Exporter *exporter = g_new0(Exporter, 1);
    exporter->store = store_clone(app->store);
    store_cancel_on(exporter->store, &exporter->cancel);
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
    g_free(exporter->length);
    g_free(exporter->title);
    g_free(exporter->credit);
    g_free(exporter->size);
    g_free(exporter);
}

static const char *last_extension(App *app)
{
    const char *last = preferences_text(app->preferences, "export-format", "");
    bool fits =
        *last == '.' && (is_picture_path(last) ||
                         (is_film_path(last) && dataset_has_time(state_clock(&app->state))));
    return fits ? last : ".png";
}

void exporter_open(App *app, const char *extension)
{
    Exporter *exporter = app->exporter;
    const SceneState *state = &app->state;
    if (worker_is_busy(exporter->worker)) {
        app_alert(app, "The last picture or film is still being saved.");
        return;
    }
    g_autofree char *stem = g_strdelimit(g_strdup(state_clock(state)->name), "/", '-');
    g_free(exporter->path);
    exporter->path = path_unused(stem, extension ? extension : last_extension(app));
    TimeSpan span = state_span(state);
    if (span.first != NO_TIME) {
        dataset_set_text(&exporter->from, dataset_time_text(state_clock(state), span.first).text);
        dataset_set_text(&exporter->to, dataset_time_text(state_clock(state), span.end).text);
    }
    dataset_set_text(&exporter->length, "");
    const char *size = preferences_text(app->preferences, "export-size", "");
    dataset_set_text(&exporter->size, *size ? size : app_words(app, "size"));
    exporter->scale = (int)preferences_number(app->preferences, "export-scale", 1, 3, 1);
    dataset_set_text(&exporter->title, state->title);
    dataset_set_text(&exporter->credit, state->credit);
    app_show_dialog(app, DIALOG_EXPORT);
    app->gui.edited = 0;
    app->gui.focus = widget_id("File", 0);
}

/* A size that was left as the window's goes on following the window. */
static void remember_choices(App *app)
{
    const Exporter *exporter = app->exporter;
    preferences_set_text(app->preferences, "export-format", strrchr(exporter->path, '.'));
    preferences_set_text(app->preferences, "export-size",
                         g_str_equal(exporter->size, app_words(app, "size")) ? "" : exporter->size);
    preferences_set_number(app->preferences, "export-scale", exporter->scale);
}

/* NULL if what is typed makes sense. */
static const char *read_film_fields(const App *app, TimeSpan *span, Seconds *length)
{
    const Exporter *exporter = app->exporter;
    const Dataset *clock = state_clock(&app->state);
    if (!dataset_parse_time(clock, exporter->from, &span->first) ||
        !dataset_parse_time(clock, exporter->to, &span->end) || span->end <= span->first)
        return "A film goes from one time to a later one, each written like 2021-06-14 13:00.";
    if (*exporter->length && (!duration_parse(exporter->length, length) || *length <= 0))
        return "A film's length is written like 30s or 2min.";
    return NULL;
}

static void take_heading(App *app)
{
    const Exporter *exporter = app->exporter;
    app_set(app, "title", exporter->title);
    app_set(app, "credit", exporter->credit);
}

static void save_script(App *app)
{
    g_autofree char *path = path_as_typed(app->exporter->path);
    g_autoptr(GError) error = NULL;
    take_heading(app);
    const SceneState document = state_of_half(&app->state, false), *state = &document;
    if (!script_save_map(state, path, &error)) {
        app_alert(app, error->message);
        return;
    }
    bool lacks_data = false;
    for (int i = 0; i < state->layer_count; i++)
        lacks_data |= state->layers[i].dataset->image != NULL;
    app_show_dialog(app, DIALOG_NONE);
    app_notify(app, "Saved %s.%s%s", path,
               state->shapes && !*state->shapes->path
                   ? " Its shapes have no file, and are not in it."
                   : "",
               lacks_data ? " It names data that is not in your store." : "");
}

void exporter_start(App *app)
{
    Exporter *exporter = app->exporter;
    Player *player = &app->active->scene->player;
    bool is_film = is_film_path(exporter->path);
    if (path_has_extension(exporter->path, ".script")) {
        save_script(app);
        return;
    }
    if (is_film ? !dataset_has_time(state_clock(&app->state)) : !is_picture_path(exporter->path)) {
        app_alert(app, is_film ? "A film needs data with times."
                               : "The name ends with .png, .svg, .pdf, .gif, .mp4 or .script.");
        return;
    }
    if (!player->current || state_starts_afresh(&player->current->state, &app->state))
        return;
    TimeSpan span = {0};
    Seconds length = 0;
    SceneState sized = app->state;
    const char *mistake = !size_parse(exporter->size, &sized)
                              ? "A size is written like 1920x1080, with each side from 16 to 8192."
                          : is_film ? read_film_fields(app, &span, &length)
                                    : NULL;
    if (mistake) {
        app_alert(app, mistake);
        return;
    }
    Size size = sized.size;
    take_heading(app);
    remember_choices(app);
    Job job = {.path = path_as_typed(exporter->path),
               .tiles = g_strdup(app->tiles),
               .step = step_ref(player->current),
               .moment = {app->camera.to, player->current,
                          player->paused ? player->plan_ms : step_duration_ms(player->current)},
               .state = player->current->state,
               .is_film = is_film,
               .span = span,
               .duration_ms = 1000 * (double)length};
    /* At another size, it shows at least what the window does. */
    if (size.w != job.state.size.w || size.h != job.state.size.h) {
        Viewport view = viewport_resized(state_viewport(&job.state), size);
        job.state.size = size;
        state_set_viewport(&job.state, view);
    }
    job.state.pace = app->state.pace;
    job.state.style = pane_state(app->active).style;
    job.state.playing = false;
    job.state.title = app->state.title;
    job.state.credit = app->state.credit;
    job.options = (PictureOptions){app->theme, job.tiles, app->state.mutes_tiles,
                                   is_film ? 1 : app->scale * exporter->scale, .is_film = is_film};
    exporter->cancel = false;
    exporter->done = 0;
    worker_submit(exporter->worker, g_memdup2(&job, sizeof job));
    app_show_dialog(app, DIALOG_NONE);
}

void exporter_update(App *app)
{
    Job *job = worker_take(app->exporter->worker);
    app->awaits_work |= worker_is_busy(app->exporter->worker);
    if (!job)
        return;
    if (!job->error)
        app_notify(app, "Saved %s%s%s.", job->path, job->caveat ? ", but " : "",
                   job->caveat ? job->caveat : "");
    else if (!g_error_matches(job->error, GLIDEMAP_ERROR, FAILURE_CANCELLED))
        app_alert(app, job->error->message);
    free_job(job);
}
