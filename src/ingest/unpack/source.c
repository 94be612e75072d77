#include "ingest/unpack/source.h"

#include "base/failure.h"

#include <errno.h>
#include <glib/gstdio.h>

gboolean source_check_cancel(const Source *source, GError **error)
{
    return !source->cancel || !atomic_load(source->cancel) ||
           fail_as(error, FAILURE_CANCELLED, "cancelled");
}

char *source_scratch_path(Source *source, const char *name, GError **error)
{
    if (!source->scratch)
        source->scratch = g_dir_make_tmp("glidemap-XXXXXX", error);
    return source->scratch ? g_build_filename(source->scratch, name, NULL) : NULL;
}

char *source_scratch_path_like(Source *source, const char *stem, const char *original,
                               GError **error)
{
    g_autofree char *name =
        g_strconcat(stem, format_by_name(original) ? strrchr(original, '.') : "", NULL);
    return source_scratch_path(source, name, error);
}

gboolean source_continue_with(Source *source, char *path)
{
    g_free(source->path);
    source->path = path;
    return path != NULL;
}

void source_free(Source *source)
{
    g_autoptr(GDir) folder = source->scratch ? g_dir_open(source->scratch, 0, NULL) : NULL;
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *path = g_build_filename(source->scratch, name, NULL);
        g_unlink(path);
    }
    if (source->scratch)
        g_rmdir(source->scratch);
    g_free(source->scratch);
    g_free(source->crs);
    g_free(source->path);
    g_free(source);
}

char *source_first_words(const Source *source)
{
    char head[300];
    g_autoptr(FILE) file = fopen(source->path, "rbe");
    size_t size = file ? fread(head, 1, sizeof head, file) : 0;
    return g_strstrip(g_strdelimit(g_utf8_make_valid(head, (gssize)size), "\r\n", ' '));
}
