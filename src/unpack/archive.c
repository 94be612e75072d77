#include "unpack/archive.h"

#include "base/failure.h"
#include "base/output_file.h"
#include "unpack/limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

static gboolean fail_archive(Archive *archive, GError **error)
{
    const char *cause = archive_error_string(archive);
    return fail(error, "cannot be unpacked: %s", cause ? cause : "it is damaged or cut off");
}

static Archive *open_archive(const char *path, GError **error)
{
    g_autoptr(Archive) archive = archive_read_new();
    archive_read_support_filter_gzip(archive);
    archive_read_support_format_zip_seekable(archive);
    archive_read_support_format_raw(archive);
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

/* With no `out`, only checks the member's true size, which its header may understate. */
static gboolean copy_member(Source *source, Archive *archive, FILE *out, double *total,
                            GError **error)
{
    char block[1 << 16];
    for (la_ssize_t count; (count = archive_read_data(archive, block, sizeof block)) != 0;) {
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

static void read_workbook_settings(Source *source, Archive *archive)
{
    char head[16384] = {0};
    archive_read_data(archive, head, sizeof head - 1);
    source->dates_from_1904 = g_regex_match_simple("date1904=[\"'](1|true)", head, G_REGEX_RAW, 0);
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

/* Names that the locale cannot spell are told apart by their place in the archive. */
static char *member_name(struct archive_entry *entry, unsigned number)
{
    const char *name = archive_entry_pathname(entry);
    return name ? g_utf8_make_valid(name, -1) : g_strdup_printf("member %u.csv", number);
}

/* NULL in `*names` means a gzip file, which has one nameless member. */
static gboolean list_members(const char *path, GPtrArray **names, GError **error)
{
    g_autoptr(Archive) archive = open_archive(path, error);
    if (!archive)
        return FALSE;
    struct archive_entry *entry;
    double declared = 0;
    int status;
    while ((status = archive_read_next_header(archive, &entry)) == ARCHIVE_OK ||
           status == ARCHIVE_WARN) {
        if (archive_format(archive) == ARCHIVE_FORMAT_RAW)
            return archive_filter_count(archive) > 1 ||
                   fail(error, "the archive is damaged or cut off");
        if (!*names)
            *names = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(*names, member_name(entry, (*names)->len));
        declared += (double)archive_entry_size(entry);
        if ((*names)->len > MAX_ARCHIVE_MEMBERS)
            return fail(error, "has more than the limit of %d members", MAX_ARCHIVE_MEMBERS);
        if (!check_size(declared, declared, error))
            return FALSE;
    }
    return (status == ARCHIVE_EOF && *names) || fail_archive(archive, error);
}

static const char *choose_member(Source *source, GPtrArray *names, const char *layer,
                                 GError **error)
{
    const Format *best = NULL;
    const char *chosen = NULL;
    g_autoptr(GString) rivals = g_string_new(NULL);
    for (unsigned i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        const Format *format = format_by_name(name);
        g_autofree char *base = g_path_get_basename(name), *stem = path_without_extension(base);
        if (!format || *base == '.' || g_str_has_prefix(name, "__MACOSX"))
            continue;
        if (layer &&
            (g_str_equal(layer, name) || g_str_equal(layer, base) || g_str_equal(layer, stem))) {
            source->used_layer = true;
            return name;
        }
        /* A .json beside a table is usually its metadata. */
        if (path_has_extension(name, ".json"))
            format = format_by_name(".txt");
        if (!best || format < best) {
            best = format;
            chosen = name;
            g_string_truncate(rivals, 0);
        } else if (format == best && rivals->len < 300) {
            g_string_append_printf(rivals, ", %s", name);
        }
    }
    if (!chosen)
        fail(error, "the archive holds no file of a format that can be imported");
    else if (rivals->len > 0)
        fail(error, "the archive holds several files: %s%s\n  choose one with --layer", chosen,
             rivals->str);
    return rivals->len > 0 ? NULL : chosen;
}

/* Extracts `chosen` with its side files, such as a Shapefile's .dbf; with none, checks them all. */
static gboolean read_members(Source *source, const char *chosen, GError **error)
{
    g_autoptr(Archive) archive = open_archive(source->path, error);
    g_autofree char *wanted = path_without_extension(chosen ? chosen : "");
    struct archive_entry *entry;
    double total = 0;
    gboolean ok = archive != NULL;
    for (unsigned i = 0; ok; i++) {
        int status = archive_read_next_header(archive, &entry);
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            break;
        g_autofree char *name = member_name(entry, i), *stem = path_without_extension(name);
        if (!chosen && g_str_equal(name, "xl/workbook.xml"))
            read_workbook_settings(source, archive);
        if (!chosen)
            ok = copy_member(source, archive, NULL, &total, error);
        else if (archive_format(archive) == ARCHIVE_FORMAT_RAW)
            ok = extract_member(source, archive, chosen, &total, error);
        else if (g_ascii_strcasecmp(stem, wanted) == 0 && archive_entry_filetype(entry) == AE_IFREG)
            ok = extract_member(source, archive, name, &total, error);
    }
    return ok;
}

static const char *workbook_extension(GPtrArray *names)
{
    if (names && g_ptr_array_find_with_equal_func(names, "xl/workbook.xml", g_str_equal, NULL))
        return ".xlsx";
    return names && g_ptr_array_find_with_equal_func(names, "content.xml", g_str_equal, NULL)
               ? ".ods"
               : NULL;
}

static gboolean continue_with(Source *source, char *path)
{
    g_free(source->path);
    source->path = path;
    return path != NULL;
}

/* GDAL knows a workbook by its extension, so it gets a link that has the right one. */
static gboolean take_workbook(Source *source, const char *extension, GError **error)
{
    g_autofree char *name = g_strconcat("workbook", extension, NULL);
    g_autofree char *link = source_scratch_path(source, name, error);
    return link && read_members(source, NULL, error) &&
           (symlink(source->path, link) == 0 || fail_errno(error, link)) &&
           continue_with(source, g_steal_pointer(&link));
}

gboolean unpack(Source *source, const char *layer, GError **error)
{
    g_autoptr(GPtrArray) names = NULL;
    if (!list_members(source->path, &names, error))
        return FALSE;
    const char *workbook = workbook_extension(names);
    if (workbook)
        return take_workbook(source, workbook, error);
    g_autofree char *inner = path_without_extension(source->path);
    const char *chosen = names ? choose_member(source, names, layer, error) : inner;
    if (!chosen || !read_members(source, chosen, error) ||
        !continue_with(source, scratch_path_for(source, chosen, error)))
        return FALSE;
    const Format *format = format_by_name(source->path);
    return !format || !format->is_zip || read_members(source, NULL, error);
}
