#include "window/app/exporter.h"

#include "base/output_file.h"
#include "draw/publish/film.h"
#include "draw/web/web_page.h"
#include "model/scene/following.h"
#include "model/session/script_writer.h"
#include "model/settings/changes.h"
#include "model/settings/map_settings.h"
#include "model/settings/table.h"
#include "window/app/editing.h"

#include <string.h>

#define SIZE_ADVICE \
    "A size is written like 1920x1080, with each side from 16 to 8192, or like 90x120mm."

Exporter *exporter_new(const App *app)
{
    Exporter *exporter = g_new0(Exporter, 1);
    exporter->worker = store_worker_new(app->store, export_job_run, export_job_free, app->wake);
    exporter->previewer = store_worker_new(app->store, export_job_run, export_job_free, app->wake);
    return exporter;
}

void exporter_cancel(Exporter *exporter)
{
    exporter->cancel = true;
    store_worker_cancel(exporter->worker);
}

void exporter_free(Exporter *exporter)
{
    exporter_cancel(exporter);
    store_worker_free(exporter->worker);
    store_worker_free(exporter->previewer);
    state_clear(&exporter->asked.state);
    g_free(exporter->path);
    g_free(exporter->from);
    g_free(exporter->to);
    g_free(exporter->length);

    g_free(exporter->size);
    g_free(exporter->details);
    g_free(exporter);
}

bool app_can_film(const App *app)
{
    return dataset_has_time(state_clock(&app->state)) || app->state.scenes;
}

static const char *last_extension(App *app)
{
    const char *last = preferences_text(app->preferences, "export-format", "");
    bool fits = *last == '.' && (is_picture_path(last) || is_web_page_path(last) ||
                                 (is_film_path(last) && app_can_film(app)));
    return fits ? last : ".png";
}

void exporter_open(App *app, const char *extension)
{
    Exporter *exporter = app->exporter;
    const SceneState *state = &app->state;
    if (store_worker_is_busy(exporter->worker)) {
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
    dataset_set_text(&exporter->details, "");
    const char *size = preferences_text(app->preferences, "export-size", "");
    dataset_set_text(&exporter->size, *size ? size : app_words(app, "size"));
    exporter->scale = (int)preferences_number(app->preferences, "export-scale", 1, 3, 1);
    SceneState at_home = *state;
    state_go_home(&at_home);
    exporter->seen = state_viewport(state);
    exporter->fits_rows = state->layout != LAYOUT_SCREEN && !app->follows_chosen &&
                          states_have_same_rows_in_view(state, &at_home);
    exporter->preview = NULL;
    exporter->films_scenes = state->scenes != NULL;
    state_clear(&exporter->asked.state);
    exporter->asked = (ExportJob){0};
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

static void save_script(App *app)
{
    g_autofree char *path = path_as_typed(app->exporter->path);
    g_autoptr(GError) error = NULL;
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

/* It borrows its state's datasets, and has no strings yet. False if the size makes no sense. */
static bool job_of_dialog(const App *app, ExportKind kind, ExportJob *job)
{
    const Exporter *exporter = app->exporter;
    *job = (ExportJob){kind, .state = pane_state(app->active), .fits_rows = exporter->fits_rows,
                       .seen = exporter->seen};
    SceneState *state = &job->state;
    state->font = app->state.font;
    state->layout = state->layout == LAYOUT_SCREEN ? LAYOUT_SCREEN : LAYOUT_FIGURE;
    state->theme = app->theme->dark ? THEME_DARK : THEME_LIGHT;
    state->playing = state->continuous = false;
    state->obstacles = (Obstacles){.edges = true};
    if (is_web_page_path(exporter->path))
        web_page_take_state(state);
    if (kind == EXPORT_PLAYBACK && app->follows_chosen && *layer_track(state_layer(state)))
        state->followed = thing_name_of_row(app->store, state_layer(state), state->pinned);
    /* What is chosen in the window is no part of a figure or a film. */
    if (state->layout == LAYOUT_FIGURE || is_film_path(exporter->path))
        state->pinned = 0;
    return size_parse(exporter->size, state);
}

static void submit(App *app, StoreWorker *worker, ExportJob job)
{
    job.state = state_copy(&job.state);
    job.path = path_as_typed(app->exporter->path);
    job.tiles = g_strdup(app->tiles);
    job.details = g_strdup(app->exporter->details);
    store_worker_submit(worker, g_memdup2(&job, sizeof job));
}

static bool show_the_same(const ExportJob *a, const ExportJob *b)
{
    if (a->state.layer_count != b->state.layer_count || a->sharpness != b->sharpness ||
        a->fits_rows != b->fits_rows || a->seen.zoom != b->seen.zoom ||
        a->seen.center.x != b->seen.center.x || a->seen.center.y != b->seen.center.y)
        return false;
    FOR_EACH_SETTING (setting) {
        bool differs = setting->write && !setting->is_of_layer && setting->part != PART_MOMENT &&
                       setting_differs(setting, &a->state, &b->state);
        for (int i = 0; setting->write && setting->is_of_layer && i < a->state.layer_count; i++)
            differs |= setting_differs(setting, &a->state.layers[i], &b->state.layers[i]);
        if (differs && (!a->state.live || setting != setting_named("time")))
            return false;
    }
    return true;
}

bool exporter_preview(App *app, Size room)
{
    Exporter *exporter = app->exporter;
    ExportJob job;
    if (!job_of_dialog(app, EXPORT_PREVIEW, &job))
        return false;
    Size pixels = page_of(&job.state, 1).pixels;
    job.sharpness = app->scale * lesser(room.w / pixels.w, room.h / pixels.h);
    if (app->gui.drawing && !show_the_same(&exporter->asked, &job)) {
        state_clear(&exporter->asked.state);
        exporter->asked = job;
        exporter->asked.state = state_copy(&job.state);
        submit(app, exporter->previewer, job);
    }
    const ExportJob *latest =
        app->gui.drawing ? store_worker_latest(exporter->previewer) : exporter->preview;
    bool is_busy = store_worker_is_busy(exporter->previewer);
    app->awaits_work |= is_busy;
    /* One of the last time that the dialog was open is not shown. */
    exporter->preview = exporter->preview || !is_busy ? latest : NULL;
    return !is_busy;
}

static ExportKind kind_of_path(const Exporter *exporter)
{
    if (!is_film_path(exporter->path))
        return is_web_page_path(exporter->path) ? EXPORT_PAGE : EXPORT_PICTURE;
    return exporter->films_scenes ? EXPORT_SCENES : EXPORT_PLAYBACK;
}

/* NULL if what is typed makes sense. */
static const char *fill_job(const App *app, ExportJob *job)
{
    const Exporter *exporter = app->exporter;
    ExportKind kind = kind_of_path(exporter);
    Seconds length = 0;
    if (kind == EXPORT_PICTURE && !is_picture_path(exporter->path))
        return "The name ends with .png, .svg, .pdf, .html, .gif, .mp4 or .script.";
    if (kind == EXPORT_PLAYBACK && !dataset_has_time(state_clock(&app->state)))
        return "A film needs data with times.";
    if (!job_of_dialog(app, kind, job))
        return SIZE_ADVICE;
    const char *mistake =
        kind == EXPORT_PLAYBACK ? read_film_fields(app, &job->span, &length) : NULL;
    job->duration_ms = 1000 * (double)length;
    job->sharpness =
        kind != EXPORT_PICTURE || job->state.paper.w > 0 ? 1 : app->scale * exporter->scale;
    return mistake;
}

void exporter_start(App *app)
{
    Exporter *exporter = app->exporter;
    const Player *player = &app->active->scene->player;
    if (path_has_extension(exporter->path, ".script")) {
        save_script(app);
        return;
    }
    ExportJob job;
    const char *mistake = fill_job(app, &job);
    if (mistake) {
        app_alert(app, mistake);
        return;
    }
    remember_choices(app);
    Viewport view = state_viewport(&job.state);
    if (job.kind == EXPORT_PICTURE && job.state.layout == LAYOUT_SCREEN && !job.state.font &&
        player->current && !job.fits_rows &&
        states_have_same_rows_in_view(&player->current->state, &job.state) &&
        view.zoom == job.seen.zoom && view.center.x == job.seen.center.x &&
        view.center.y == job.seen.center.y) {
        job.step = step_ref(player->current);
        job.plan_ms = player->paused ? player->plan_ms : INFINITY;
    }
    job.done = &exporter->done;
    job.cancel = &exporter->cancel;
    exporter->cancel = false;
    exporter->done = 0;
    submit(app, exporter->worker, job);
    app_show_dialog(app, DIALOG_NONE);
}

void exporter_update(App *app)
{
    ExportJob *job = store_worker_take(app->exporter->worker);
    app->awaits_work |= store_worker_is_busy(app->exporter->worker);
    if (!job)
        return;
    if (job->account)
        app_notify(app, "Saved %s. %s", job->path, job->account);
    else if (!job->error)
        app_notify(app, "Saved %s%s%s.", job->path, job->caveat ? ", but " : "",
                   job->caveat ? job->caveat : "");
    else if (!g_error_matches(job->error, GLIDEMAP_ERROR, FAILURE_CANCELLED))
        app_alert(app, job->error->message);
    export_job_free(job);
}
