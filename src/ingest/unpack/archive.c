#include "ingest/unpack/archive.h"

#include "base/failure.h"
#include "base/output_file.h"
#include "ingest/unpack/encoding.h"
#include "ingest/unpack/head.h"
#include "ingest/unpack/limits.h"
#include "ingest/unpack/members.h"

#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>
#include <zlib.h>

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

static gboolean fail_archive(Archive *archive, GError **error)
{
    const char *cause = archive_error_string(archive);
    return fail(error, "cannot be unpacked, and may be damaged or cut off%s%s", cause ? ": " : "",
                cause ? cause : "");
}

static Archive *open_archive(const char *path, GError **error)
{
    g_autoptr(Archive) archive = archive_read_new();

    archive_read_support_format_zip_seekable(archive);

    if (archive_read_open_filename(archive, path, 1 << 16) == ARCHIVE_OK)
        return g_steal_pointer(&archive);
    fail_archive(archive, error);
    return NULL;
}

static gboolean check_size(double unpacked, double packed, GError **error)
{
    if (unpacked > MAX_UNPACKED_GB * 0x1p30)
        return fail(error, "unpacks to more than the limit of %d GB", MAX_UNPACKED_GB);
    if (unpacked > FREE_UNPACKED_MB * 0x1p20 && unpacked > MAX_UNPACK_RATIO * packed)
        return fail(error,
                    "unpacks to more than the limit of %d times its size\n  if that is right, "
                    "unpack it first",
                    MAX_UNPACK_RATIO);
    return TRUE;
}

static bool has_enough(const Source *source, double unpacked)
{
    return source->is_head && unpacked >= HEAD_BYTES;
}

/* With no `out`, only checks the member's true size, which its header may understate. */
static gboolean copy_member(Source *source, Archive *archive, FILE *out, double *total,
                            GError **error)
{
    char block[1 << 16];
    for (la_ssize_t count; !has_enough(source, *total) &&
                           (count = archive_read_data(archive, block, sizeof block)) != 0;) {
        if (count < 0)
            return fail_archive(archive, error);
        *total += (double)count;
        if (!check_size(*total, (double)archive_filter_bytes(archive, -1), error) ||
            !source_check_cancel(source, error))
            return FALSE;
        if (out && fwrite(block, 1, (size_t)count, out) != (size_t)count)
            return fail_errno(error, source->scratch);
    }
    return !out || fflush(out) == 0 || fail_errno(error, source->scratch);
}

/* Only the extension of a member's name is used, so no name can lead out of the scratch folder. */
static char *scratch_path_for(Source *source, const char *member, GError **error)
{
    const char *dot = strrchr(member, '.');
    g_autofree char *name =
        g_strconcat("unpacked", dot && !strchr(dot, '/') && strlen(dot) < 12 ? dot : "", NULL);
    g_autofree char *lower = g_ascii_strdown(name, -1);
    return source_scratch_path(source, lower, error);
}

static gboolean extract_member(Source *source, Archive *archive, const char *member, double *total,
                               GError **error)
{
    g_autofree char *path = scratch_path_for(source, member, error);
    if (!path)
        return FALSE;
    g_autoptr(FILE) out = fopen(path, "wbe");
    return out ? copy_member(source, archive, out, total, error) : fail_errno(error, path);
}

/* Older zip programs write names in the code page of their machine. They are one text to guess
 * from. */
static void decode_names(GPtrArray *names)
{
    g_autoptr(GString) all = g_string_new(NULL);
    for (unsigned i = 0; i < names->len; i++) {
        if (!g_utf8_validate(names->pdata[i], -1, NULL))
            g_string_append_printf(all, "%s ", (char *)names->pdata[i]);
    }
    g_autofree char *encoding = all->len ? encoding_guess_for_names(all) : NULL;
    for (unsigned i = 0; i < names->len; i++) {
        g_autofree char *raw = names->pdata[i];
        g_autofree char *decoded = g_utf8_validate(raw, -1, NULL)
                                       ? NULL
                                       : g_convert(raw, -1, "UTF-8", encoding, NULL, NULL, NULL);
        g_autofree char *valid = g_utf8_make_valid(decoded ? decoded : raw, -1);
        names->pdata[i] = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
    }
}

static bool is_header(int status)
{
    return status == ARCHIVE_OK || status == ARCHIVE_WARN;
}

GPtrArray *archive_list(Source *source, GError **error)
{
    g_autoptr(Archive) archive = open_archive(source->path, error);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    struct archive_entry *entry;
    double declared = 0;
    int status = ARCHIVE_FATAL;
    while (archive && is_header(status = archive_read_next_header(archive, &entry))) {
        const char *name = archive_entry_pathname(entry);
        g_ptr_array_add(names,
                        name ? g_strdup(name) : g_strdup_printf("member %u.csv", names->len));
        declared += (double)archive_entry_size(entry);
        if ((names->len > MAX_ARCHIVE_MEMBERS &&
             !fail(error, "has more than the limit of %d members", MAX_ARCHIVE_MEMBERS)) ||
            !check_size(declared, declared, error))
            return NULL;
    }
    if (!archive || (status != ARCHIVE_EOF && !fail_archive(archive, error)))
        return NULL;
    decode_names(names);
    return g_steal_pointer(&names);
}

/* Extracts `chosen` with its side files, such as a Shapefile's .dbf; with none, checks them all. */
static gboolean read_members(Source *source, GPtrArray *names, const char *chosen, GError **error)
{
    g_autoptr(Archive) archive = open_archive(source->path, error);
    g_autofree char *wanted = path_without_extension(chosen ? chosen : "");
    struct archive_entry *entry;
    double total = 0;
    gboolean ok = archive != NULL;
    for (unsigned i = 0;
         ok && i < names->len && is_header(archive_read_next_header(archive, &entry)); i++) {
        g_autofree char *stem = path_without_extension(names->pdata[i]);
        if (!chosen)
            ok = copy_member(source, archive, NULL, &total, error);
        else if (g_ascii_strcasecmp(stem, wanted) == 0 && archive_entry_filetype(entry) == AE_IFREG)
            ok = extract_member(source, archive, names->pdata[i], &total, error);
    }
    return ok;
}

char *archive_extract(Source *source, const char *member, GError **error)
{
    g_autoptr(GPtrArray) names = archive_list(source, error);
    if (names && !g_ptr_array_find_with_equal_func(names, member, g_str_equal, NULL))
        fail(error, "it is damaged: the part %s is missing", member);
    else if (names && read_members(source, names, member, error))
        return scratch_path_for(source, member, error);
    return NULL;
}

gboolean archive_visit(Source *source, ReaderKind reader, MemberVisitor *visit, void *data,
                       GError **error)
{
    g_autoptr(GPtrArray) names = archive_list(source, error);
    g_autoptr(Archive) archive = names ? open_archive(source->path, error) : NULL;
    struct archive_entry *entry;
    double total = 0;
    gboolean ok = archive != NULL;
    for (unsigned i = 0;
         ok && i < names->len && is_header(archive_read_next_header(archive, &entry)); i++) {
        const char *name = names->pdata[i];
        const Format *format = member_format(name);
        if (!format || format->reader != reader || format->is_zip)
            continue;
        g_autofree char *path = scratch_path_for(source, name, error);
        ok = (path && extract_member(source, archive, name, &total, error) &&
              visit(data, name, path, error)) ||
             fail_at(error, "%s", name);
    }
    return ok;
}

/* The formats that are zip archives themselves. */
static const Format *zipped_format(const Source *source, GPtrArray *names)
{
    static const char *const TELLING_MEMBERS[][2] = {
        {"xl/workbook.xml", ".xlsx"}, {"content.xml", ".ods"}, {"doc.kml", ".kmz"}};
    for (size_t i = 0; i < G_N_ELEMENTS(TELLING_MEMBERS); i++) {
        if (g_ptr_array_find_with_equal_func(names, TELLING_MEMBERS[i][0], g_str_equal, NULL))
            return format_by_name(TELLING_MEMBERS[i][1]);
    }
    return path_has_extension(source->path, ".kmz") ? format_by_name(".kmz") : NULL;
}

static gboolean take_whole(Source *source, GPtrArray *names, GError **error)
{
    source->format = zipped_format(source, names);
    return source->format
               ? read_members(source, names, NULL, error)
               : fail(error, "an archive within an archive cannot be read\n  unpack it first");
}

gboolean archive_unzip(Source *source, const char *layer, GString *notes, GError **error)
{
    g_autoptr(GPtrArray) names = archive_list(source, error);
    if (!names || zipped_format(source, names))
        return names && take_whole(source, names, error);
    const char *chosen = members_choose(names, layer, &source->used_layer, notes, error);
    if (chosen && !source->used_layer && format_by_name(chosen)->reader == READER_PHOTOS) {
        source->format = format_by_name(chosen);
        return TRUE;
    }
    if (!chosen || !read_members(source, names, chosen, error) ||
        !source_continue_with(source, scratch_path_for(source, chosen, error)))
        return FALSE;
    if (!format_by_name(chosen)->is_zip)
        return TRUE;

    g_autoptr(GPtrArray) inner = archive_list(source, error);
    return inner && take_whole(source, inner, error);
}

static gboolean copy_gzip(Source *source, gzFile in, FILE *out, GError **error)
{
    char block[1 << 16];
    double total = 0;
    int count, status;
    while (!has_enough(source, total) && (count = gzread(in, block, sizeof block)) > 0) {
        total += count;
        if (!check_size(total, (double)gzoffset(in), error) || !source_check_cancel(source, error))
            return FALSE;
        if (fwrite(block, 1, (size_t)count, out) != (size_t)count)
            return fail_errno(error, source->scratch);
    }
    const char *cause = strrchr(gzerror(in, &status), ':');
    if (status != Z_OK)
        return fail(error, "the file is damaged or cut off%s\n  download or pack it again",
                    cause ? cause : "");
    return fflush(out) == 0 || fail_errno(error, source->scratch);
}

/* Through zlib, as libarchive does not check a gzip file's checksum. */
gboolean archive_gunzip(Source *source, GError **error)
{
    g_autofree char *inner = path_without_extension(source->path);
    g_autofree char *path = source_scratch_path_like(source, "inflated", inner, error);
    g_autoptr(FILE) out = path ? fopen(path, "wbe") : NULL;
    gzFile in = out ? gzopen(source->path, "rbe") : NULL;
    if (!in)
        return fail_errno(error, "a temporary file");
    gboolean ok = copy_gzip(source, in, out, error);
    gzclose(in);
    return ok && source_continue_with(source, g_steal_pointer(&path));
}
