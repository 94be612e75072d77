#include "app/importer.h"

#include "base/number.h"
#include "base/output_file.h"
#include "import/import.h"
#include "import/reopen.h"
#include "store/catalog.h"

typedef enum { JOB_OPEN, JOB_PREVIEW, JOB_CONFIRMED } JobKind;

typedef struct {
    JobKind kind;
    char *path, *revised;
    ImportOptions options;
    Dataset *dataset;
    ImportPreview *preview;
    GError *error;
} Job;

static void import_confirmed(Store *store, Job *job, const ImportRequest *request, GString *summary)
{
    if (!job->options.name)
        job->options.name = import_default_name(job->path);
    bool renames = job->revised && !g_str_equal(job->revised, job->options.name);
    job->options.mode = job->revised && !renames ? WRITE_REPLACE : WRITE_NEW;
    job->dataset = import_file(store, request, summary, &job->error);
    if (job->dataset && renames)
        catalog_remove(store, job->revised, NULL);
}

static void run_job(void *data, void *context)
{
    Importer *importer = context;
    Job *job = data;
    g_autoptr(GString) summary = g_string_new(NULL);
    ImportRequest request = {.path = job->path,
                             .options = &job->options,
                             .progress = &importer->progress,
                             .stop_if_unsure = job->kind == JOB_OPEN};
    if (job->kind == JOB_OPEN)
        job->dataset = import_unless_stored(importer->store, &request, summary, &job->error);
    else if (job->kind == JOB_CONFIRMED)
        import_confirmed(importer->store, job, &request, summary);
    if (job->kind == JOB_OPEN && g_error_matches(job->error, GLIDEMAP_ERROR, FAILURE_UNSURE))
        g_clear_error(&job->error);
    if (!job->dataset && !job->error)
        job->preview = import_preview(&request, &job->error);
}

static void free_job(void *data)
{
    Job *job = data;
    g_free(job->path);
    g_free(job->revised);
    import_options_clear(&job->options);
    dataset_unref(job->dataset);
    g_clear_pointer(&job->preview, import_preview_free);
    g_clear_error(&job->error);
    g_free(job);
}

Importer *importer_new(const App *app)
{
    Importer *importer = g_new0(Importer, 1);
    importer->store = store_clone(app->store);
    importer->worker = worker_new(run_job, free_job, importer, app->wake);
    return importer;
}

static void forget_file(Importer *importer)
{
    g_clear_pointer(&importer->path, g_free);
    g_clear_pointer(&importer->revised, g_free);
    g_clear_pointer(&importer->preview, import_preview_free);
    import_options_clear(&importer->options);
}

void importer_free(Importer *importer)
{
    importer->progress.cancel = true;
    worker_free(importer->worker);
    store_close(importer->store);
    g_queue_clear_full(&importer->dropped, g_free);
    forget_file(importer);
    g_free(importer);
}

static void submit(Importer *importer, JobKind kind)
{
    Job job = {.kind = kind,
               .path = g_strdup(importer->path),
               .revised = g_strdup(importer->revised),
               .options = import_options_copy(&importer->options)};
    importer->progress.cancel = false;
    importer->progress.done = 0;
    importer->importing = kind != JOB_PREVIEW || !importer->preview;
    worker_submit(importer->worker, g_memdup2(&job, sizeof job));
}

void importer_open(App *app, const char *path)
{
    if (path_has_extension(path, ".mbtiles"))
        app_set_tiles(app, path);
    else if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        app_alert(app, list_text(app->gui.list, "%s: %s", path,
                                 g_file_test(path, G_FILE_TEST_EXISTS) ? "this is not a file"
                                                                       : "no such file"));
    else
        g_queue_push_tail(&app->importer->dropped, g_strdup(path));
}

void importer_ask(App *app, const char *path, const ImportOptions *options)
{
    Importer *importer = app->importer;
    forget_file(importer);
    importer->path = g_strdup(path);
    importer->options = import_options_copy(options);
    submit(importer, JOB_PREVIEW);
}

void importer_revise(App *app, const Dataset *dataset)
{
    Importer *importer = app->importer;
    if (worker_is_busy(importer->worker)) {
        app_alert(app, "Another file is being imported.");
        return;
    }
    forget_file(importer);
    importer->path = g_strdup(dataset->source);
    importer->revised = g_strdup(dataset->name);
    importer->options = import_options_of(dataset);
    dataset_set_text(&importer->options.name, dataset->name);
    submit(importer, JOB_PREVIEW);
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

static void show_imported(App *app, Dataset *dataset)
{
    g_autofree char *notes = g_strchomp(g_strdup(dataset->notes));
    app_open_dataset(app, dataset);
    app_notify(app, "%s: %s points.%s%s", dataset->name, count_text(dataset->points).text,
               *notes ? "\n" : "", notes);
}

static void finish_job(App *app, Job *job)
{
    Importer *importer = app->importer;
    bool awaited = importer->importing && !worker_is_busy(importer->worker);
    importer->importing &= !awaited;
    if (job->dataset) {
        show_imported(app, job->dataset);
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
    }
}

void importer_update(App *app)
{
    Importer *importer = app->importer;
    Job *job = worker_take(importer->worker);
    if (job) {
        finish_job(app, job);
        free_job(job);
    }
    if (importer->dropped.length > 0 && app->dialog != DIALOG_IMPORT &&
        !worker_is_busy(importer->worker)) {
        forget_file(importer);
        importer->path = g_queue_pop_head(&importer->dropped);
        submit(importer, JOB_OPEN);
    }
}
