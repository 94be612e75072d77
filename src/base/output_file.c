#include "base/output_file.h"

#include "base/failure.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Where the file system allows it, the draft has no name, so that no signal can leave it behind. */
static int open_draft(OutputFile *file)
{
    g_autofree char *folder = g_path_get_dirname(file->path);
    struct stat old;
    bool replaces = stat(file->path, &old) == 0;
    mode_t mode = replaces ? 0600 : 0666;
    int descriptor = access("/proc/self/fd", X_OK) == 0
                         ? open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, mode)
                         : -1;
    file->has_no_name = descriptor >= 0;
    file->draft_path = file->has_no_name ? g_strdup_printf("/proc/%d/fd/%d", getpid(), descriptor)
                                         : g_strconcat(file->path, ".part-XXXXXX", NULL);
    return file->has_no_name ? descriptor
                             : g_mkstemp_full(file->draft_path, O_RDWR | O_CLOEXEC, (int)mode);
}

/* What was private stays so. A group that cannot be kept does not pass its rights to ours. */
static void keep_rights(const OutputFile *file)
{
    struct stat old;
    int descriptor = fileno(file->stream);
    if (stat(file->path, &old) == 0)
        fchmod(descriptor,
               old.st_mode & (fchown(descriptor, (uid_t)-1, old.st_gid) == 0 ? 0777 : 0707));
}

static bool give_name(OutputFile *file)
{
    char *named = g_strdup_printf("%s.part-%08x", file->path, g_random_int());
    bool is_named = linkat(AT_FDCWD, file->draft_path, AT_FDCWD, named, AT_SYMLINK_FOLLOW) == 0;
    g_free(file->draft_path);
    file->draft_path = named;
    file->has_no_name = !is_named;
    return is_named;
}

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
        int descriptor = open_draft(file);
        file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    }
    if (file->stream)
        return g_steal_pointer(&file);
    fail_errno(error, path);
    return NULL;
}

OutputFile *output_file_open_in(const char *folder, const char *name, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return output_file_open(path, error);
}

gboolean output_file_commit(OutputFile *file, GError **error)
{
    if (fflush(file->stream) != 0 || ferror(file->stream))
        return fail_errno(error, file->path);
    if (!file->draft_path)
        return TRUE;
    keep_rights(file);
    /* Some file systems tell of a full disk only when the data is made to reach it. */
    if ((fdatasync(fileno(file->stream)) != 0 && errno != EINVAL) ||
        (file->has_no_name && !give_name(file)) || g_rename(file->draft_path, file->path) != 0)
        return fail_errno(error, file->path);
    g_clear_pointer(&file->draft_path, g_free);
    return TRUE;
}

void output_file_free(OutputFile *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->stream && file->draft_path && !file->has_no_name)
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

char *path_as_typed(const char *typed)
{
    bool is_at_home = typed[0] == '~' && (typed[1] == '/' || !typed[1]);
    return g_strconcat(is_at_home ? g_get_home_dir() : "", typed + is_at_home, NULL);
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
