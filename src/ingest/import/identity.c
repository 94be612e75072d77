#include "ingest/import/identity.h"

#include "base/output_file.h"
#include "ingest/import/request.h"
#include "ingest/unpack/limits.h"
#include "ingest/unpack/source.h"

#include <string.h>
#include <sys/stat.h>

char *import_default_name(const char *path)
{
    g_autofree char *base =
        g_str_equal(path, "-") ? g_strdup("stdin") : g_filename_display_basename(path);
    g_autofree char *unpacked = path_has_extension(base, ".gz") || path_has_extension(base, ".zip")
                                    ? path_without_extension(base)
                                    : g_strdup(base);
    char *name = g_str_equal(unpacked, base) || format_by_name(unpacked)
                     ? path_without_extension(unpacked)
                     : g_steal_pointer(&unpacked);
    if (g_utf8_strlen(name, -1) > MAX_NAME_LENGTH - 10)
        *g_utf8_offset_to_pointer(name, MAX_NAME_LENGTH - 10) = '\0';
    return g_strstrip(g_strdelimit(name, "\n\r\t", ' '));
}

char *import_signature(const char *path, const ImportOptions *options)
{
    struct stat status;
    if (g_str_equal(path, "-") || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return g_strdup("");
    g_autofree char *chosen = import_options_text(options);
    return g_strdup_printf("%jd %jd.%ld\n%s", (intmax_t)status.st_size,
                           (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec, chosen);
}

char *request_default_name(const ImportRequest *request)
{
    return request->origin.shown ? g_strdup(request->origin.name)
                                 : import_default_name(request->path);
}

char *request_shown_name(const ImportRequest *request)
{
    return request->origin.shown             ? g_strdup(request->origin.shown)
           : g_str_equal(request->path, "-") ? g_strdup("standard input")
                                             : g_filename_display_name(request->path);
}

bool signatures_are_of_one_file(const char *a, const char *b)
{
    return strncmp(a, b, strcspn(b, "\n") + 1) == 0;
}

char *origin_signature(const Origin *origin, const ImportOptions *options)
{
    g_autofree char *chosen = import_options_text(options);
    return g_strdup_printf("%s %s\n%s", origin->is_feed ? "feed" : "copy", origin->identity,
                           chosen);
}

bool dataset_is_from(const Dataset *dataset, const Origin *origin)
{
    g_autofree char *ending = g_strconcat(" ", origin->identity, "\n", NULL);
    return g_str_has_prefix(dataset->signature + strcspn(dataset->signature, " "), ending);
}

bool dataset_is_feed(const Dataset *dataset)
{
    return g_str_has_prefix(dataset->signature, "feed ");
}
