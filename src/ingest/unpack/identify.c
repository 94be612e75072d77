#include "ingest/unpack/identify.h"

#include "base/failure.h"
#include "ingest/unpack/archive.h"
#include "ingest/unpack/conversion.h"
#include "ingest/unpack/encoding.h"
#include "ingest/unpack/head.h"
#include "ingest/unpack/limits.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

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

typedef struct {
    char bytes[2048];
    size_t size;
} Head;

static gboolean read_head(const char *path, Head *head, GError **error)
{
    g_autoptr(FILE) file = fopen(path, "rbe");
    if (!file)
        return fail(error, "%s", g_strerror(errno));
    *head = (Head){0};
    head->size = fread(head->bytes, 1, sizeof head->bytes - 1, file);
    return head->size > 0 || fail_as(error, ferror(file) ? FAILURE_INPUT : FAILURE_EMPTY, "%s",
                                     ferror(file) ? g_strerror(errno) : "the file is empty");
}

static bool is_zip(const Head *head)
{
    return g_str_has_prefix(head->bytes, "PK\x03\x04");
}

/* Portals call all kinds of tables .xls or .txt, so those names count for less than the content. */
static const Format *format_of(const char *path, const Head *head)
{
    const Format *named = format_by_name(path), *shown = format_by_content(head->bytes, head->size);
    /* Tables, too, go by such names as .rec. */
    bool trusted = named && named->reader != READER_DELIMITED && !shown->is_kind_of_json &&
                   (named->reader < READER_NEWS_FEED || named == shown) &&
                   (named->is_zip ? is_zip(head) : !named->is_spreadsheet);
    return trusted ? named : shown;
}

/* GDAL knows some formats by their extension alone. */
static gboolean link_with_extension(Source *source, GError **error)
{
    if (source->format->reader != READER_GDAL || format_by_name(source->path) == source->format)
        return TRUE;
    g_autofree char *name = g_strconcat("linked.", source->format->extensions + 2, NULL);
    name[strcspn(name, " ")] = '\0';
    g_autofree char *link = source_scratch_path(source, name, error);
    return link && (symlink(source->path, link) == 0 || fail_errno(error, link)) &&
           source_continue_with(source, g_steal_pointer(&link));
}

static gboolean identify(Source *source, const char *layer, const char *encoding, GString *notes,
                         GError **error)
{
    Head head;
    if (g_file_test(source->path, G_FILE_TEST_IS_DIR)) {
        source->format = format_by_name(".jpg");
        return TRUE;
    }
    if (!read_head(source->path, &head, error) ||
        (g_str_has_prefix(head.bytes, "\x1f\x8b") &&
         (!archive_gunzip(source, error) || !read_head(source->path, &head, error))) ||
        (is_zip(&head) &&
         (!archive_unzip(source, layer, notes, error) || !read_head(source->path, &head, error))) ||
        !format_check_readable(head.bytes, head.size, error))
        return FALSE;
    if (!source->format)
        source->format = format_of(source->path, &head);
    if (source->is_head && !head_cut(source, error))
        return FALSE;
    if (source->format->reader == READER_CONVERTED && !conversion_run(source, error))
        return FALSE;
    if (source->format->is_text) { /* Only as UTF-8 does text show what it is. */
        if (!encoding_normalize(source, encoding, notes, error) ||
            !read_head(source->path, &head, error))
            return FALSE;
        source->format = format_of(source->path, &head);
    }
    return source->format->reader == READER_DELIMITED
               ? format_check_table(head.bytes, head.size, error)
               : link_with_extension(source, error);
}

static gboolean locate(Source *source, const char *path, GError **error)
{
    if (g_str_equal(path, "-"))
        return spool(source, stdin, error);
    source->path = g_canonicalize_filename(path, NULL);
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR))
        return TRUE;
    g_autoptr(FILE) pipe = fopen(path, "rbe");
    return pipe ? spool(source, pipe, error) : fail(error, "%s", g_strerror(errno));
}

static Source *open_as(Source blank, const char *path, const char *layer, const char *encoding,
                       GString *notes, GError **error)
{
    Source *source = g_memdup2(&blank, sizeof blank);
    if (locate(source, path, error) && identify(source, layer, encoding, notes, error))
        return source;
    source_free(source);
    return NULL;
}

Source *source_open(const char *path, const char *layer, const char *encoding, atomic_bool *cancel,
                    GString *notes, GError **error)
{
    return open_as((Source){.cancel = cancel}, path, layer, encoding, notes, error);
}

Source *source_open_head(const char *path, const char *layer, const char *encoding,
                         atomic_bool *cancel, GString *notes, GError **error)
{
    return open_as((Source){.is_head = true, .cancel = cancel}, path, layer, encoding, notes,
                   error);
}
