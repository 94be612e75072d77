#include "window/app/saver.h"

#include "draw/publish/film.h"
#include "model/document/saving.h"
#include "window/app/editing.h"
#include "window/app/maps.h"

/* The writer of the copy for after a crash does not wake the window. */
#define LOOK_AGAIN_MS 50

typedef struct {
    SceneState state;
    char *path;
    SaveOptions options;
    GError *error;
} Job;

static void run_job(void *data, void *store)
{
    Job *job = data;
    document_save(store, &job->state, job->path, job->options, &job->error);
}

static void free_job(void *data)
{
    Job *job = data;
    state_clear(&job->state);
    g_free(job->path);
    g_clear_error(&job->error);
    g_free(job);
}

Saver *saver_new(const App *app)
{
    Saver *saver = g_new0(Saver, 1);
    saver->store = store_clone(app->store);
    saver->worker = worker_new(run_job, free_job, saver->store, app->wake);
    return saver;
}

void saver_free(Saver *saver)
{
    worker_free(saver->worker);
    store_close(saver->store);
    column_count_clear(&saver->columns);
    g_free(saver->path);
    g_free(saver);
}

OpenMap *saver_map(const App *app)
{
    return app->left ? app->left : app->map;
}

/* Nothing can be changed meanwhile, so the file is the map that the user sees. */
static void start(App *app, const char *path, bool only_used_columns)
{
    Job job = {state_copy(open_map_state(saver_map(app))), g_strdup(path), {only_used_columns}};
    worker_submit(app->saver->worker, g_memdup2(&job, sizeof job));
    app->saver->started_ms = app->gui.now_ms;
    app_show_dialog(app, DIALOG_SAVING);
}

void saver_save(App *app)
{
    const OpenMap *map = saver_map(app);
    app_note_changes(app, NULL);
    if (open_map_has_told_columns(map))
        start(app, map->path, map->only_used_columns);
    else
        saver_open_dialog(app);
}

void saver_open_dialog(App *app)
{
    Saver *saver = app->saver;
    const OpenMap *map = saver_map(app);
    const SceneState *state = open_map_state(map);
    g_autofree char *stem = g_strdelimit(g_strdup(state_clock(state)->name), "/", '-');
    g_free(saver->path);
    saver->path = map->path ? g_strdup(map->path) : path_unused(stem, DOCUMENT_EXTENSION);
    saver->only_used_columns = map->only_used_columns;
    column_count_clear(&saver->columns);
    saver->columns = map_count_columns(app->store, state);
    app_show_dialog(app, DIALOG_SAVE);
    app->gui.edited = 0;
    app->gui.focus = widget_id("File", 0);
}

char *saver_typed_path(const Saver *saver)
{
    g_autofree char *typed = path_as_typed(saver->path),
                    *whole = g_canonicalize_filename(typed, NULL);
    return g_strconcat(whole, is_document_path(whole) ? "" : DOCUMENT_EXTENSION, NULL);
}

void saver_confirm(App *app)
{
    const Saver *saver = app->saver;
    g_autofree char *path = saver_typed_path(saver);
    if (!*saver->path || g_str_has_suffix(saver->path, "/"))
        app_alert(app, "The file needs a name.");
    else if (is_picture_path(saver->path) || is_film_path(saver->path) ||
             path_has_extension(saver->path, ".script"))
        app_alert(app,
                  "Save writes a .glidemap file. For other formats, use Export in the File menu.");
    else
        start(app, path, saver->only_used_columns);
}

void saver_quit(App *app)
{
    app_note_changes(app, NULL);
    app->saver->then_quits = true;
    if (app->dialog == DIALOG_SAVING)
        return;
    if (app->left || open_map_is_changed(app->map))
        app_show_dialog(app, DIALOG_UNSAVED);
    else
        app->quitting = true;
}

static void go_on(App *app)
{
    if (app->left)
        open_map_close(g_steal_pointer(&app->left), false);
    app_show_dialog(app, DIALOG_NONE);
    if (app->saver->then_quits)
        saver_quit(app);
}

void saver_discard(App *app)
{
    open_map_mark_saved(saver_map(app), saver_map(app)->path);
    go_on(app);
}

void saver_cancel(App *app)
{
    if (app->left)
        app_return_to_left_map(app);
    app->saver->then_quits = false;
    app_show_dialog(app, DIALOG_NONE);
}

static void finish(App *app, const Job *job)
{
    OpenMap *map = saver_map(app);
    if (job->error) {
        saver_open_dialog(app);
        dataset_set_text(&app->saver->path, job->path);
        app->saver->only_used_columns = job->options.only_used_columns;
        app_alert(app, job->error->message);
        return;
    }
    open_map_mark_saved(map, job->path);
    map->only_used_columns = job->options.only_used_columns;
    preferences_add_recent_file(app->preferences, job->path);
    go_on(app);
    app_notify(app, "Saved %s.", job->path);
}

void saver_update(App *app)
{
    Job *job = worker_take(app->saver->worker);
    if (job) {
        finish(app, job);
        free_job(job);
    }
    if (app->left && app->dialog == DIALOG_NONE)
        app_show_dialog(app, DIALOG_UNSAVED);
    app->awaits_work |= worker_is_busy(app->saver->worker);
    g_autoptr(GError) error = NULL;
    if (!app->gui.pressed && open_map_keep_safe(app->map, app->store, &error))
        gui_want_frame(&app->gui, app->gui.now_ms + LOOK_AGAIN_MS);
    if (error)
        app_alert(app, error->message);
}
