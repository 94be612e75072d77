#include "ingest/feed/open.h"
#include "base/geo/shapes.h"
#include "data/store/catalog.h"
#include "ingest/feed/address.h"
#include "ingest/feed/download.h"
#include "ingest/import/identity.h"
#include "ingest/import/import.h"
#include "ingest/import/reopen.h"
#include "ingest/read/shape_file.h"

#include <string.h>

typedef Dataset *Importing(Store *store, const ImportRequest *request, GString *summary,
                           GError **error);

static Dataset *fetch_first(Importing *import, Store *store, ImportRequest request,
                            GString *summary, GError **error)
{
    g_autoptr(Download) download = is_address(request.path) ? download_new(request.path) : NULL;
    if (download && !download_whole(download, request.progress, error))
        return NULL;
    if (download)
        download_fill_request(download, &request);
    return import(store, &request, summary, error);
}

Dataset *import_from(Store *store, const ImportRequest *request, GString *summary, GError **error)
{
    return fetch_first(import_file, store, *request, summary, error);
}

/* A whole path may be that of another machine, from which the file came along with the script. */
static char *path_beside(const char *name, const char *folder)
{
    if (!folder || (g_path_is_absolute(name) && g_file_test(name, G_FILE_TEST_EXISTS)))
        return g_strdup(name);
    g_autofree char *beside =
        g_build_filename(folder, g_path_is_absolute(name) ? strrchr(name, '/') : name, NULL);
    return g_strdup(g_file_test(beside, G_FILE_TEST_EXISTS) ? beside : name);
}

Dataset *open_by_name(Store *store, const ImportRequest *request, const char *folder,
                      GString *summary, GError **error)
{
    const char *name = request->path;
    g_autoptr(Dataset) dataset = NULL;
    g_autofree char *chosen = import_options_text(request->options),
                    *path = path_beside(name, folder);
    if (!catalog_find(store, name, &dataset, error))
        return NULL;
    if (dataset && !*chosen)
        return g_steal_pointer(&dataset);
    ImportRequest located = *request;
    located.path = path;
    if (g_str_equal(path, "-") || is_address(path) || g_file_test(path, G_FILE_TEST_EXISTS))
        return fetch_first(import_unless_stored, store, located, summary, error);
    if (dataset)
        fail_as(error, FAILURE_USAGE,
                "%s is a dataset already; flags such as --lon are for reading a file", name);
    else
        fail_as(error, FAILURE_MISSING,
                "%s: no such file or dataset\n  `glidemap list` shows the datasets, and `glidemap "
                "--help` the commands",
                name);
    return NULL;
}

/* A file that is there to be read, under the name by which it is shown. */
typedef struct {
    char *found, *whole, *shown;
    Download *download;
    const char *path;
} Fetched;

static void fetched_clear(Fetched *file)
{
    g_free(file->found);
    g_free(file->whole);
    g_free(file->shown);
    g_clear_pointer(&file->download, download_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fetched, fetched_clear)

static gboolean fetch(Fetched *file, const char *name, const char *folder, ImportProgress *progress,
                      GError **error)
{
    file->found = path_beside(name, folder);
    file->whole = g_canonicalize_filename(file->found, NULL);
    file->download = is_address(name) ? download_new(name) : NULL;
    ImportRequest request = {.path = file->found};
    if (file->download && !download_whole(file->download, progress, error))
        return FALSE;
    if (file->download)
        download_fill_request(file->download, &request);
    file->path = request.path;
    file->shown = request_shown_name(&request);
    return TRUE;
}

Shapes *open_shapes(const char *name, const char *folder, ImportProgress *progress, GError **error)
{
    g_auto(Fetched) file = {0};
    if (!fetch(&file, name, folder, progress, error))
        return NULL;
    Shapes *shapes = shapes_new(file.download ? "" : file.whole);
    if (!shape_file_read(file.path, &progress->cancel, shapes, error)) {
        failure_prefix(error, "%s", file.shown);
        g_clear_pointer(&shapes, shapes_unref);
    }
    return shapes;
}

gboolean open_polygons(const char *name, const char *folder, ImportProgress *progress,
                       NamedPolygons *named, GString *remarks, GError **error)
{
    g_auto(Fetched) file = {0};
    if (!fetch(&file, name, folder, progress, error))
        return FALSE;
    g_autofree char *last_part = g_path_get_basename(file.shown),
                    *beside = g_strconcat("./", last_part, NULL);
    *named = (NamedPolygons){
        g_intern_string(file.download ? beside : file.whole),
        shape_file_read_polygons(file.path, file.shown, &progress->cancel, remarks, error)};
    return named->polygons || fail_at(error, "%s", file.shown);
}
