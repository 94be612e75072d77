#include "import/identity.h"

#include "base/output_file.h"
#include "unpack/limits.h"
#include "unpack/source.h"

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
