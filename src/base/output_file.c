#include "base/output_file.h"

#include "base/failure.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

OutputFile *output_file_open(const char *path, GError **error)
{
    g_autoptr(OutputFile) file = g_new0(OutputFile, 1);
    struct stat status;
    if (!path || g_str_equal(path, "-")) {
        file->stream = stdout;
        file->path = g_strdup("standard output");
    } else if (g_str_has_prefix(path, "/dev/") ||
               (stat(path, &status) == 0 && !S_ISREG(status.st_mode))) {
        file->stream = fopen(path, "wbe");
        file->path = g_strdup(path);
    } else {
        char resolved[PATH_MAX]; /* a link stays a link */
        file->path = g_strdup(realpath(path, resolved) ? resolved : path);
        file->draft_path = g_strconcat(file->path, ".part-XXXXXX", NULL);
        int descriptor = g_mkstemp_full(file->draft_path, O_RDWR | O_CLOEXEC, 0666);
        file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    }
    if (file->stream)
        return g_steal_pointer(&file);
    fail_errno(error, path);
    return NULL;
}

gboolean output_file_commit(OutputFile *file, GError **error)
{
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (file->draft_path && g_rename(file->draft_path, file->path) != 0))
        return fail_errno(error, file->path);
    g_clear_pointer(&file->draft_path, g_free);
    return TRUE;
}

void output_file_free(OutputFile *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->stream && file->draft_path)
        g_unlink(file->draft_path);
    g_free(file->draft_path);
    g_free(file->path);
    g_free(file);
}

char *path_unused(const char *stem, const char *extension)
{
    g_autofree char *here = g_get_current_dir();
    const char *folder = access(here, W_OK) == 0 ? here : g_get_home_dir();
    char *path = g_strdup_printf("%s/%s%s", folder, stem, extension);
    for (int number = 2; g_file_test(path, G_FILE_TEST_EXISTS); number++) {
        g_free(path);
        path = g_strdup_printf("%s/%s-%d%s", folder, stem, number, extension);
    }
    return path;
}

gboolean path_has_extension(const char *path, const char *extension)
{
    size_t length = strlen(path), wanted = strlen(extension);
    return length >= wanted && g_ascii_strcasecmp(path + length - wanted, extension) == 0;
}

char *path_without_extension(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path,
               *dot = strrchr(name, '.');
    return dot && dot > name ? g_strndup(path, (gsize)(dot - path)) : g_strdup(path);
}
