#include "window/app/recovery.h"

#include "base/worker.h"
#include "model/document/saving.h"
#include "model/settings/table.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define MAP_FILE "map" DOCUMENT_EXTENSION
#define ABOUT_FILE "about" /* the store's path, a zero byte, and the map's name */

struct Recovery {
    char *folder, *path, *name;
    int lock;
    Store *store;
    Worker *worker;
    SceneState written; /* the worker's */
    const char *written_saved_path;
};

typedef struct {
    SceneState state;
    const char *name, *saved_path; /* interned */
    GError *error;
} Job;

static char *parent_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "glidemap", "unsaved", NULL);
}

static bool have_same_data(const SceneState *a, const SceneState *b)
{
    bool same = a->shapes == b->shapes && states_name_same_files(a, b);
    for (int i = 0; same && i < a->layer_count; i++)
        same = dataset_is_same(a->layers[i].dataset, b->layers[i].dataset);
    return same;
}

static gboolean write_about(const Recovery *recovery, const char *name, GError **error)
{
    g_autofree char *path = g_build_filename(recovery->folder, ABOUT_FILE, NULL);
    g_autoptr(GString) about = g_string_new(store_path(recovery->store));
    g_string_append(g_string_append_c(about, '\0'), name);
    return g_file_set_contents(path, about->str, (gssize)about->len, error);
}

static void run_job(void *data, void *context)
{
    Job *job = data;
    Recovery *recovery = context;
    if (have_same_data(&recovery->written, &job->state) &&
        recovery->written_saved_path == job->saved_path) {
        document_save_settings(&job->state, recovery->path, &job->error);
    } else if (write_about(recovery, job->name, &job->error) &&
               document_save(recovery->store, &job->state, recovery->path,
                             (SaveOptions){.is_local = true, .saved_path = job->saved_path},
                             &job->error)) {
        state_assign(&recovery->written, &job->state);
        recovery->written_saved_path = job->saved_path;
    }
}

static void free_job(void *data)
{
    Job *job = data;
    state_clear(&job->state);
    g_clear_error(&job->error);
    g_free(job);
}

/* NULL if a window holds the folder. */
static Recovery *hold(const char *folder, const Store *store)
{
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock < 0)
        return NULL;
    if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
        close(lock);
        return NULL;
    }
    Recovery *recovery = g_new(Recovery, 1);
    *recovery = (Recovery){g_strdup(folder), g_build_filename(folder, MAP_FILE, NULL), .lock = lock,
                           .store = store_clone(store)};
    recovery->worker = worker_new(run_job, free_job, recovery, NULL);
    return recovery;
}

Recovery *recovery_new(const Store *store, GError **error)
{
    g_autofree char *parent = parent_folder(), *folder = g_build_filename(parent, "XXXXXX", NULL);
    Recovery *recovery =
        g_mkdir_with_parents(parent, 0700) == 0 && g_mkdtemp(folder) ? hold(folder, store) : NULL;
    if (!recovery)
        fail_errno(error, parent);
    return recovery;
}

/* NULL unless it has a map that was made with this store. */
static char *name_in(const char *folder, const Store *store, time_t *written)
{
    g_autofree char *about_path = g_build_filename(folder, ABOUT_FILE, NULL),
                    *map_path = g_build_filename(folder, MAP_FILE, NULL), *about = NULL;
    gsize length;
    GStatBuf status;
    if (g_stat(map_path, &status) != 0 || !g_file_get_contents(about_path, &about, &length, NULL) ||
        !g_str_equal(about, store_path(store)) || strlen(about) == length)
        return NULL;
    *written = status.st_mtime;
    return g_utf8_make_valid(about + strlen(about) + 1, -1);
}

Recovery *recovery_find_abandoned(const Store *store)
{
    g_autofree char *parent = parent_folder();
    g_autoptr(GDir) listing = g_dir_open(parent, 0, NULL);
    Recovery *latest = NULL;
    time_t latest_time = 0, written;
    for (const char *entry; listing && (entry = g_dir_read_name(listing));) {
        g_autofree char *folder = g_build_filename(parent, entry, NULL),
                        *name = name_in(folder, store, &written);
        Recovery *found = name && written >= latest_time ? hold(folder, store) : NULL;
        if (!found)
            continue;
        if (latest)
            recovery_close(latest, true);
        latest = found;
        latest->name = g_steal_pointer(&name);
        latest_time = written;
    }
    return latest;
}

static void remove_folder(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *entry; listing && (entry = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, entry, NULL);
        g_unlink(path);
    }
    g_rmdir(folder);
}

void recovery_close(Recovery *recovery, bool keeps_it)
{
    while (keeps_it && recovery_is_busy(recovery, NULL))
        g_usleep(1000);
    worker_free(recovery->worker);
    if (!keeps_it)
        remove_folder(recovery->folder);
    close(recovery->lock);
    store_close(recovery->store);
    state_clear(&recovery->written);
    g_free(recovery->folder);
    g_free(recovery->path);
    g_free(recovery->name);
    g_free(recovery);
}

void recovery_write(Recovery *recovery, const SceneState *state, const char *name,
                    const char *saved_path)
{
    Job job = {state_copy(state), g_intern_string(name), g_intern_string(saved_path)};
    worker_submit(recovery->worker, g_memdup2(&job, sizeof job));
}

bool recovery_is_busy(Recovery *recovery, GError **error)
{
    Job *job = worker_take(recovery->worker);
    if (job && job->error)
        g_propagate_error(error, g_steal_pointer(&job->error));
    g_clear_pointer(&job, free_job);
    return worker_is_busy(recovery->worker);
}

const char *recovery_path(const Recovery *recovery)
{
    return recovery->path;
}

const char *recovery_name(const Recovery *recovery)
{
    return recovery->name;
}
