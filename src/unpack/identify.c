#include "unpack/identify.h"

#include "base/failure.h"
#include "unpack/archive.h"
#include "unpack/limits.h"

/* Detection reads the input more than once, which a pipe does not allow. */
static gboolean spool(Source *source, FILE *in, GError **error)
{
    g_free(source->path);
    source->path = source_scratch_path(source, "input", error);
    if (!source->path)
        return FALSE;
    g_autoptr(FILE) out = fopen(source->path, "wbe");
    char block[1 << 16];
    uint64_t total = 0;
    for (size_t count; out && (count = fread(block, 1, sizeof block, in)) > 0; total += count) {
        if (total > (uint64_t)MAX_UNPACKED_GB << 30)
            return fail(error, "longer than the limit of %d GB", MAX_UNPACKED_GB);
        if (fwrite(block, 1, count, out) != count || !source_check_cancel(source, error))
            return fail_errno(error, source->path);
    }
    return (out && fflush(out) == 0 && !ferror(in)) || fail_errno(error, source->path);
}

static gboolean read_head(const char *path, char *head, size_t size, GError **error)
{
    g_autoptr(FILE) file = fopen(path, "rbe");
    if (!file)
        return fail(error, "%s", g_strerror(errno));
    size_t count = fread(head, 1, size - 1, file);
    head[count] = '\0';
    return count > 0 || fail(error, "%s", ferror(file) ? g_strerror(errno) : "the file is empty");
}

static const Format *format_by_content(const char *head)
{
    const char *text = head + strspn(head, " \t\r\n\xef\xbb\xbf");
    return format_by_name(g_str_has_prefix(head, "SQLite format 3") ? ".gpkg"
                          : g_str_has_prefix(head, "fgb\x03")       ? ".fgb"
                          : *text == '{'                            ? ".geojson"
                          : *text == '<' && strstr(text, "<gpx")    ? ".gpx"
                          : *text == '<' && strstr(text, "<kml")    ? ".kml"
                                                                    : ".csv");
}

static gboolean identify(Source *source, const char *layer, GError **error)
{
    char head[2048];
    if (!read_head(source->path, head, sizeof head, error))
        return FALSE;
    source->format = format_by_name(source->path);
    if (g_str_has_prefix(head, "PK\x03\x04") || g_str_has_prefix(head, "\x1f\x8b")) {
        if (!unpack(source, layer, error) || !read_head(source->path, head, sizeof head, error))
            return FALSE;
        source->format = format_by_name(source->path);
    }
    if (g_str_has_prefix(head, "\xd0\xcf\x11\xe0"))
        return fail(error, "this is an old or encrypted Excel file\n  save it as .xlsx or .csv");
    if (!source->format || !source->format->driver)
        source->format = format_by_content(head);
    return TRUE;
}

static gboolean locate(Source *source, const char *path, GError **error)
{
    if (g_str_equal(path, "-"))
        return spool(source, stdin, error);
    source->path = g_canonicalize_filename(path, NULL);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return fail(error, "this is a folder; name a file in it");
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return TRUE;
    g_autoptr(FILE) pipe = fopen(path, "rbe");
    return pipe ? spool(source, pipe, error) : fail(error, "%s", g_strerror(errno));
}

Source *source_open(const char *path, const char *layer, atomic_bool *cancel, GError **error)
{
    Source *source = g_new0(Source, 1);
    source->cancel = cancel;
    if (locate(source, path, error) && identify(source, layer, error))
        return source;
    source_free(source);
    return NULL;
}
