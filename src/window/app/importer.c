#include "window/app/importer.h"

#include "base/number.h"
#include "base/output_file.h"
#include "data/store/catalog.h"
#include "ingest/feed/address.h"
#include "ingest/feed/download.h"
#include "ingest/feed/open.h"
#include "ingest/import/import.h"
#include "ingest/import/reopen.h"
#include "ingest/import/summary.h"
#include "model/document/opening.h"
#include "model/settings/renewal.h"
#include "model/state/layer_stack.h"
#include "window/app/editing.h"
#include "window/app/map_loader.h"
#include "window/app/maps.h"

#include <string.h>

typedef enum {
    JOB_OPEN,
    JOB_PREVIEW,
    JOB_CONFIRMED,
    JOB_UPDATE,
    JOB_MEND,
    JOB_SHAPES,
    JOB_POLYGONS,
    JOB_MAP,
    JOB_RECOVERY
} JobKind;

typedef struct {
    JobKind kind;
    char *path, *revised;
    ImportOptions options;
    Shapes *shapes;
    NamedPolygons polygons;
    GString *remarks; /* on those; or NULL */
    Given given;
    LoadedMap map;
    Dataset *dataset;
    Dataset *updated; /* whose place that is to take */
    ImportPreview *preview;
    GError *error;
} Job;

static void import_confirmed(Store *store, Job *job, const ImportRequest *request, GString *summary)
{
    if (!job->options.name)
        job->options.name = request_default_name(request);
    bool renames = job->revised && !g_str_equal(job->revised, job->options.name);
    job->options.mode = job->revised && !renames ? WRITE_REPLACE : WRITE_NEW;
    job->dataset = import_file(store, request, summary, &job->error);
    if (job->dataset && renames)
        catalog_remove(store, job->revised, NULL);
}

/* The dialog's previews, and the import that it confirms, share one download. */
static gboolean fetch(Importer *importer, const Job *job, ImportRequest *request, GError **error)
{
    if (job->kind == JOB_OPEN || job->kind == JOB_UPDATE || job->kind == JOB_MEND)
        g_clear_pointer(&importer->download, download_free);
    if (!is_address(job->path))
        return TRUE;
    if (!importer->download) {
        importer->download = download_new(job->path);
        if (!download_whole(importer->download, &importer->progress, error)) {
            g_clear_pointer(&importer->download, download_free);
            return FALSE;
        }
    }
    download_fill_request(importer->download, request);
    return TRUE;
}

/* It is the map's alone, so the store keeps the old data, and the update can be undone. */
static Dataset *import_into_memory(Store *store, const Dataset *updated, ImportRequest request,
                                   GString *summary, GError **error)
{
    g_autoptr(Store) memory = store_in_memory();
    g_auto(OwnPlaces) places = {0};
    request.own_places = &places;
    g_autoptr(Dataset) dataset = catalog_own_places(store, updated, &places, error)
                                     ? import_file(memory, &request, summary, error)
                                     : NULL;
    if (dataset && !(dataset->image = store_image(memory))) {
        fail(error,
             "%s: too large for a map of its own\n  replace the dataset with `glidemap import "
             "--replace`",
             request.path);
        return NULL;
    }
    return g_steal_pointer(&dataset);
}

static void run_import(Importer *importer, Job *job)
{
    g_autoptr(GString) summary = g_string_new(NULL);
    ImportRequest request = {.path = job->path,
                             .options = &job->options,
                             .progress = &importer->progress,
                             .stop_if_unsure = job->kind == JOB_OPEN};
    if (!fetch(importer, job, &request, &job->error))
        return;
    if (job->kind == JOB_OPEN)
        job->dataset = import_unless_stored(importer->store, &request, summary, &job->error);
    else if (job->kind == JOB_UPDATE)
        job->dataset =
            import_into_memory(importer->store, job->updated, request, summary, &job->error);
    else if (job->kind == JOB_CONFIRMED || job->kind == JOB_MEND)
        import_confirmed(importer->store, job, &request, summary);
    if (job->kind == JOB_OPEN && g_error_matches(job->error, GLIDEMAP_ERROR, FAILURE_UNSURE))
        g_clear_error(&job->error);
    if (!job->dataset && !job->error)
        job->preview = import_preview(&request, &job->error);
}

static void run_job(void *data, void *context)
{
    Importer *importer = context;
    Job *job = data;
    MapRequest map = {job->path, job->kind == JOB_RECOVERY, importer->located, job->given};
    if (job->kind == JOB_SHAPES)
        job->shapes = open_shapes(job->path, NULL, &importer->progress, &job->error);
    else if (job->kind == JOB_POLYGONS)
        open_polygons(job->path, NULL, &importer->progress, &job->polygons,
                      job->remarks = g_string_new(NULL), &job->error);
    else if (job->kind == JOB_MAP || job->kind == JOB_RECOVERY)
        map_load(importer->store, map, &importer->progress, &job->map, &job->error);
    else
        run_import(importer, job);
}

static void waiting_file_free(void *file)
{
    g_free(((WaitingFile *)file)->path);
    g_free(file);
}

static void free_job(void *data)
{
    Job *job = data;
    g_free(job->path);
    g_free(job->revised);
    import_options_clear(&job->options);
    dataset_unref(job->dataset);
    shapes_unref(job->shapes);
    if (job->remarks)
        g_string_free(job->remarks, TRUE);
    dataset_unref(job->updated);
    loaded_map_clear(&job->map);
    g_clear_pointer(&job->preview, import_preview_free);
    g_clear_error(&job->error);
    g_free(job);
}

Importer *importer_new(const App *app)
{
    Importer *importer = g_new0(Importer, 1);
    importer->store = store_clone(app->store);
    importer->address = g_strdup("");
    importer->located = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    importer->worker = worker_new(run_job, free_job, importer, app->wake);
    return importer;
}

static void forget_file(Importer *importer)
{
    g_clear_pointer(&importer->path, g_free);
    g_clear_pointer(&importer->revised, g_free);
    g_clear_pointer(&importer->preview, import_preview_free);
    g_clear_pointer(&importer->missing, g_free);
    import_options_clear(&importer->options);
    importer->use = USE_AS_MAP;
    importer->command_line = NULL;
}

static void forget_earlier_map(Importer *importer)
{
    if (importer->before)
        state_clear(importer->before);
    g_clear_pointer(&importer->before, g_free);
}

void importer_free(Importer *importer)
{
    importer->progress.cancel = true;
    worker_free(importer->worker);
    dataset_unref(importer->progress.early_map);
    forget_earlier_map(importer);
    store_close(importer->store);
    g_queue_clear_full(&importer->waiting, waiting_file_free);
    g_clear_pointer(&importer->download, download_free);
    g_free(importer->address);
    forget_file(importer);
    g_hash_table_unref(importer->located);
    if (importer->recovery)
        recovery_close(importer->recovery, true);
    g_free(importer);
}

static void submit_update(Importer *importer, JobKind kind, Dataset *updated)
{
    Job job = {.kind = kind,
               .updated = dataset_ref(updated),

               .path = g_strdup(importer->path),
               .revised = g_strdup(importer->revised),
               .options = import_options_copy(&importer->options)};
    if (importer->command_line)
        job.given = importer->command_line->given;
    importer->progress.cancel = false;
    importer->progress.done = 0;
    if (!worker_is_busy(importer->worker))
        importer->progress.wants_early_maps = (kind == JOB_OPEN || kind == JOB_CONFIRMED) &&
                                              importer->use == USE_AS_MAP && !importer->revised;
    importer->importing = kind != JOB_PREVIEW || !importer->preview;
    worker_submit(importer->worker, g_memdup2(&job, sizeof job));
}

static void submit(Importer *importer, JobKind kind)
{
    submit_update(importer, kind, NULL);
}

char *importer_shown_name(const char *path)
{
    return is_address(path) ? address_shown(path) : g_filename_display_basename(path);
}

char *importer_default_name(const char *path)
{
    g_autofree char *file = is_address(path) ? address_file_name(path) : g_strdup(path);
    return import_default_name(file);
}

void importer_open(App *app, const char *path, FileUse use)
{
    if (path_has_extension(path, ".pmtiles") ||
        (!is_address(path) && path_has_extension(path, ".mbtiles")))
        app_set_tiles(app, path);
    else if (!is_address(path) && !g_file_test(path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR))
        app_alert(app, list_text(app->gui.list, "%s: %s", path,
                                 g_file_test(path, G_FILE_TEST_EXISTS) ? "this is not a file"
                                                                       : "no such file"));
    else
        g_queue_push_tail(&app->importer->waiting,
                          g_memdup2(&(WaitingFile){g_strdup(path), use}, sizeof(WaitingFile)));
}

void importer_open_text(App *app, const char *text)
{
    g_autofree char *line = g_strstrip(
        g_strndup(text + strspn(text, " \r\n"), strcspn(text + strspn(text, " \r\n"), "\r\n")));
    if (is_address(line) || g_file_test(line, G_FILE_TEST_IS_REGULAR))
        importer_open(app, line, USE_ASK);
    else
        app_alert(app,
                  "That is neither a file nor an address that starts with http:// or https://.");
}

void importer_answer(App *app, FileUse use)
{
    GQueue *waiting = &app->importer->waiting;
    if (use == USE_ASK)
        waiting_file_free(g_queue_pop_head(waiting));
    else
        ((WaitingFile *)g_queue_peek_head(waiting))->use = use;
    app_show_dialog(app, DIALOG_NONE);
}

static void take_file(Importer *importer, const char *path, const ImportOptions *options)
{
    forget_file(importer);
    importer->path = g_strdup(path);
    importer->options = import_options_copy(options);
}

void importer_start(App *app, const WindowOptions *options)
{
    take_file(app->importer, options->late_file, options->import);
    app->importer->command_line = options;
    submit(app->importer, is_saved_map_path(options->late_file) ? JOB_MAP : JOB_OPEN);
}

void importer_ask(App *app, const char *path, const ImportOptions *options)
{
    take_file(app->importer, path, options);
    submit(app->importer, JOB_PREVIEW);
}

static bool refuses_more(App *app)
{
    bool is_busy = worker_is_busy(app->importer->worker);
    if (is_busy)
        app_alert(app, "Another file is being imported.");
    return is_busy;
}

void importer_use_time(App *app, const char *column)
{
    Importer *importer = app->importer;
    Dataset *dataset = state_dataset(&app->state);
    if (!*dataset->source)
        app_alert(app,
                  "Times are read from the data's own file, and this map does not know of one.");
    if (!*dataset->source || refuses_more(app))
        return;
    g_auto(ImportOptions) options = import_options_of(dataset);
    dataset_set_text(&options.name, dataset->name);
    dataset_set_text(&options.columns[ROLE_TIME], column);
    g_clear_pointer(&options.date_format, g_free);
    take_file(importer, dataset->source, &options);
    submit_update(importer, JOB_UPDATE, dataset);
}

void importer_mend(App *app, GStrv mends)
{
    Importer *importer = app->importer;
    Dataset *dataset = state_dataset(&app->state);
    if (refuses_more(app))
        return;
    g_auto(ImportOptions) options = import_options_of(dataset);
    dataset_set_text(&options.name, dataset->name);
    for (GStrv mend = mends; *mend; mend++)
        import_options_set(&options, "mend", *mend);
    take_file(importer, dataset->source, &options);
    importer->revised = dataset->image ? NULL : g_strdup(dataset->name);
    submit_update(importer, dataset->image ? JOB_UPDATE : JOB_MEND, dataset);
}

void importer_revise(App *app, const Dataset *dataset)
{
    Importer *importer = app->importer;
    if (refuses_more(app))
        return;
    forget_file(importer);
    importer->path = g_strdup(dataset->source);
    importer->revised = g_strdup(dataset->name);
    importer->options = import_options_of(dataset);
    dataset_set_text(&importer->options.name, dataset->name);
    submit(importer, JOB_PREVIEW);
}

void importer_recover(App *app)
{
    Importer *importer = app->importer;
    if (refuses_more(app))
        return;
    importer->recovery = g_steal_pointer(&app->abandoned);
    take_file(importer, recovery_path(importer->recovery), &(ImportOptions){0});
    submit(importer, JOB_RECOVERY);
}

void importer_refresh_preview(App *app)
{
    submit(app->importer, JOB_PREVIEW);
}

void importer_confirm(App *app)
{
    app_show_dialog(app, DIALOG_NONE);
    submit(app->importer, JOB_CONFIRMED);
}

static void show_imported(App *app, Dataset *dataset, const Dataset *updated)
{
    const WindowOptions *given = app->importer->command_line;
    g_autofree char *notes = g_strchomp(g_strdup(dataset->notes));
    g_autoptr(GString) remarks = g_string_new(NULL);
    if (updated)
        app_update_data(app, updated, dataset);
    else if (app->importer->use == USE_AS_LAYER)
        app_add_dataset(app, dataset);
    else if (!app->importer->revised || (app->state.layer_count == 1 && !app->map->path))
        app_open_dataset(app, dataset, given ? &given->given : NULL);
    else
        state_renew_layer(&app->state, app->state.current, dataset, app->store, remarks);
    app_tell_losses(app, remarks);
    g_autofree char *shortfall = summary_shortfall(dataset);
    app_notify(app, "%s%s: %s points.%s%s", shortfall ? shortfall : "", dataset->name,
               count_text(dataset->points).text, *notes ? "\n" : "", notes);
    g_autoptr(GError) error = NULL;
    if (given && !given_apply(&given->given, &app->state, app->state.current, &error))
        app_alert(app, error->message);
    if (given && given->shapes)
        state_set_shapes(&app->state, shapes_ref(given->shapes));
    if (given)
        camera_jump(&app->camera, state_viewport(&app->state));
}

/* It follows the rows as they spread, until the user chooses a view. */
static void show_early_map(App *app, Dataset *dataset)
{
    Importer *importer = app->importer;
    Viewport view = state_viewport(&app->state), chosen = importer->early_view;
    if (importer->before && !state_dataset(&app->state)->is_sample)
        return; /* the user has opened something else */
    bool has_moved =
        importer->before && (view.zoom != chosen.zoom || view.center.x != chosen.center.x ||
                             view.center.y != chosen.center.y);
    if (!importer->before) {
        importer->before = g_new(SceneState, 1);
        *importer->before = state_copy(&app->state);
    }
    app_choose_projection(app);
    state_open(&app->state, dataset);
    state_show_all_events(&app->state);
    /* A fault in the flags is told at the end. */
    if (importer->command_line)
        given_apply(&importer->command_line->given, &app->state, 0, NULL);
    app->state.title = app->state.credit = NULL; /* its name says that it is only a part */
    importer->early_view = has_moved ? chosen : state_viewport(&app->state);
    if (has_moved)
        state_set_viewport(&app->state, view);
    camera_jump(&app->camera, state_viewport(&app->state));
}

/* So that nothing is remembered of a dataset that never was. */
static void put_back_earlier_map(App *app)
{
    Importer *importer = app->importer;
    dataset_unref(atomic_exchange(&importer->progress.early_map, NULL));
    if (importer->before && state_dataset(&app->state)->is_sample) {
        importer->before->size = app->state.size;
        importer->before->epoch = app->state.epoch + 1;
        state_assign(&app->state, importer->before);
        camera_jump(&app->camera, state_viewport(&app->state));
    }
    forget_earlier_map(importer);
}

static void show_map(App *app, const LoadedMap *loaded)
{
    Importer *importer = app->importer;
    app_open_scene(app, &script_step(loaded->script, 0)->state, loaded->path);
    if (importer->command_line && importer->command_line->shapes)
        state_set_shapes(&app->state, shapes_ref(importer->command_line->shapes));
    app_tell_losses(app, loaded->remarks);
    if (!importer->recovery)
        return;
    app->map->recovery = g_steal_pointer(&importer->recovery);
    app->map->saved_version = app->map->told_columns = 0;
}

static void use_polygons(App *app, const Job *job)
{
    Layer layer = *state_layer(&app->state);
    layer.choices.group = job->polygons;
    layer.choices.within = (Within){job->polygons};
    app_set_as_in(app, app->importer->use == USE_AS_GROUPS ? "group" : "within", &layer);
    app_tell_losses(app, job->remarks);
}

static void finish_job(App *app, Job *job)
{
    Importer *importer = app->importer;
    put_back_earlier_map(app);
    bool awaited = importer->importing && !worker_is_busy(importer->worker);
    importer->importing &= !awaited;
    if (job->dataset) {
        show_imported(app, job->dataset, job->updated);
    } else if (job->shapes) {
        state_set_shapes(&app->state, g_steal_pointer(&job->shapes));
    } else if (job->polygons.polygons) {
        use_polygons(app, job);
    } else if (job->map.script) {
        show_map(app, &job->map);
    } else if (job->kind == JOB_MAP && job->map.missing->len > 0) {
        dataset_set_text(&importer->missing, job->map.missing->str);
        app_show_dialog(app, DIALOG_MISSING);
    } else if (job->preview) {
        g_clear_pointer(&importer->preview, import_preview_free);
        importer->preview = g_steal_pointer(&job->preview);
        if (awaited)
            app_show_dialog(app, DIALOG_IMPORT);
    } else if (g_error_matches(job->error, GLIDEMAP_ERROR, FAILURE_CANCELLED)) {
        app_notify(app, "The import was cancelled; nothing has changed.");
    } else if (job->kind == JOB_CONFIRMED) {
        dataset_set_text(&importer->preview->problem, job->error->message);
        app_show_dialog(app, DIALOG_IMPORT);
    } else {
        app_alert(app, job->error->message);
        if (importer->command_line && job->kind == JOB_OPEN)
            g_propagate_error(importer->command_line->late_failure, g_steal_pointer(&job->error));
    }
    if (job->kind == JOB_RECOVERY && importer->recovery)
        app->abandoned = g_steal_pointer(&importer->recovery);
}

static void take_next_file(App *app, const WaitingFile *file, bool is_map)
{
    Importer *importer = app->importer;
    if (file->use == USE_AS_MISSING && importer->missing) {
        g_hash_table_insert(importer->located, g_steal_pointer(&importer->missing),
                            g_strdup(file->path));
        submit(importer, JOB_MAP);
        return;
    }
    take_file(importer, file->path, &(ImportOptions){0});
    g_hash_table_remove_all(importer->located);
    importer->use = file->use;
    if (is_map || file->use != USE_AS_UPDATE) {
        static const JobKind KINDS_OF_JOB[USE_AS_MISSING + 1] = {[USE_AS_SHAPES] = JOB_SHAPES,
                                                                 [USE_AS_GROUPS] = JOB_POLYGONS,
                                                                 [USE_AS_AREA] = JOB_POLYGONS};
        submit(importer, is_map ? JOB_MAP : KINDS_OF_JOB[file->use]);
        return;
    }
    Dataset *old = state_dataset(&app->state);
    importer->options = import_options_of(old);
    dataset_set_text(&importer->options.name, old->name);
    submit_update(importer, JOB_UPDATE, old);
}

void importer_update(App *app)
{
    Importer *importer = app->importer;
    /* The map that is being asked about or saved must stay. */
    if (app->dialog == DIALOG_UNSAVED || app->dialog == DIALOG_SAVE || app->dialog == DIALOG_SAVING)
        return;
    Job *job = worker_take(importer->worker);
    if (job) {
        finish_job(app, job);
        free_job(job);
    }
    g_autoptr(Dataset) early = atomic_exchange(&importer->progress.early_map, NULL);
    /* A recording could not be replayed with it. */
    if (early && !transition_log_recording(app->transition_log))
        show_early_map(app, early);
    WaitingFile *next = g_queue_peek_head(&importer->waiting);
    app->awaits_work |= worker_is_busy(importer->worker);
    if (!next || app->left || app->dialog == DIALOG_IMPORT || app->dialog == DIALOG_DROPPED ||
        app->dialog == DIALOG_MISSING || worker_is_busy(importer->worker))
        return;
    bool is_map = !is_address(next->path) && is_saved_map_path(next->path);
    if (next->use == USE_ASK && !is_map) {
        app_show_dialog(app, DIALOG_DROPPED);
        return;
    }
    take_next_file(app, next, is_map);
    waiting_file_free(g_queue_pop_head(&importer->waiting));
    app->awaits_work = true;
}
