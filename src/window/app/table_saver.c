#include "window/app/table_saver.h"

#include "base/number.h"
#include "base/output_file.h"
#include "window/app/store_worker.h"

#include <SDL_clipboard.h>

typedef struct {
    Listing *listing;
    char *path; /* NULL for the clipboard, which gets the text */
    char *text;
    _Atomic double *done;
    GError *error;
} Job;

static void run_job(void *data, Store *store)
{
    Job *job = data;
    if (job->path) {
        g_autoptr(OutputFile) file = output_file_open(job->path, &job->error);
        if (file && listing_write(job->listing, store, ',', file->stream, job->done, &job->error))
            output_file_commit(file, &job->error);
        return;
    }
    size_t size;
    FILE *out = open_memstream(&job->text, &size);
    listing_write(job->listing, store, '\t', out, job->done, &job->error);
    fclose(out);
}

static void free_job(void *data)
{
    Job *job = data;
    listing_unref(job->listing);
    g_free(job->path);
    free(job->text);
    g_clear_error(&job->error);
    g_free(job);
}

TableSaver *table_saver_new(const App *app)
{
    TableSaver *saver = g_new0(TableSaver, 1);
    saver->worker = store_worker_new(app->store, run_job, free_job, app->wake);
    return saver;
}

void table_saver_free(TableSaver *saver)
{
    store_worker_free(saver->worker);
    g_free(saver->path);
    g_free(saver);
}

void table_saver_ask(App *app, const Listing *listing)
{
    static const char *const WORDS[] = {
        [LIST_ROWS] = "rows", [LIST_GROUPS] = "totals", [LIST_SKIPPED] = "skipped"};
    g_autofree char *stem = g_strdelimit(
        g_strdup_printf("%s-%s", listing->dataset->name, WORDS[listing->kind]), "/", '-');
    g_free(app->table_saver->path);
    app->table_saver->path = path_unused(stem, ".csv");
    app_show_dialog(app, DIALOG_SAVE_TABLE);
}

/* It takes the path. */
static void submit(App *app, Listing *listing, char *path)
{
    TableSaver *saver = app->table_saver;
    if (store_worker_is_busy(saver->worker)) {
        app_alert(app, "Another table is being written.");
        g_free(path);
        return;
    }
    saver->done = 0;
    store_worker_submit(
        saver->worker,
        g_memdup2(&(Job){listing_ref(listing), path, .done = &saver->done}, sizeof(Job)));
}

void table_saver_save(App *app, Listing *listing)
{
    app_show_dialog(app, DIALOG_NONE);
    submit(app, listing, path_as_typed(app->table_saver->path));
}

void table_saver_copy(App *app, Listing *listing)
{
    if (listing->count > MAX_COPIED_LINES)
        app_alert(app,
                  list_text(app->gui.list, "At most %s lines can be copied. Save them instead.",
                            count_text(MAX_COPIED_LINES).text));
    else
        submit(app, listing, NULL);
}

void table_saver_update(App *app)
{
    Job *job = store_worker_take(app->table_saver->worker);
    app->awaits_work |= store_worker_is_busy(app->table_saver->worker);
    if (!job)
        return;
    uint32_t count = job->listing->count;
    if (g_error_matches(job->error, GLIDEMAP_ERROR, FAILURE_CANCELLED))
        app_notify(app, "Cancelled; nothing was written.");
    else if (job->error)
        app_alert(app, job->error->message);
    else if (job->path)
        app_notify(app, "Saved %s line%s in %s.", count_text(count).text, count == 1 ? "" : "s",
                   job->path);
    else if (SDL_SetClipboardText(job->text) == 0)
        app_notify(app, "Copied %s line%s, for a spreadsheet.", count_text(count).text,
                   count == 1 ? "" : "s");
    free_job(job);
}
