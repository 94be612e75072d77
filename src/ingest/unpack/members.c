#include "ingest/unpack/members.h"

#include "base/failure.h"
#include "base/output_file.h"

enum { LONGEST_LIST = 300, DOCUMENT_RANK = 1000 };

const Format *member_format(const char *name)
{
    g_autofree char *base = g_path_get_basename(name);
    return *base == '.' || g_str_has_prefix(name, "__MACOSX") ? NULL : format_by_name(name);
}

/* The lower, the likelier it is the data. */
static ptrdiff_t rank_of(const char *name, const Format *format)
{
    g_autofree char *base = g_path_get_basename(name);
    bool is_document = g_regex_match_simple("read.?me|licen[cs]e|dictionar|diccionario|code.?book|"
                                            "meta.?dat|glossar|legend|schema|lisez",
                                            base, G_REGEX_CASELESS, 0);
    /* A .json beside a table is usually its metadata. */
    if (path_has_extension(name, ".json"))
        format = format_by_name(".txt");
    return format - format_by_name(".gpkg") + (is_document ? DOCUMENT_RANK : 0);
}

static bool is_named(const char *name, const char *layer)
{
    g_autofree char *base = g_path_get_basename(name), *stem = path_without_extension(base);
    return layer &&
           (g_str_equal(layer, name) || g_str_equal(layer, base) || g_str_equal(layer, stem));
}

const char *members_choose(const GPtrArray *names, const char *layer, bool *used_layer,
                           GString *notes, GError **error)
{
    const char *chosen = NULL, *photo = NULL;
    ptrdiff_t best = G_MAXINT;
    unsigned readable = 0;
    g_autoptr(GString) rivals = g_string_new(NULL);
    for (unsigned i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        const Format *format = member_format(name);
        if (format && is_named(name, layer)) {
            *used_layer = true;
            return name;
        }
        photo = format && format->reader == READER_PHOTOS ? name : photo;
        if (!format || name == photo)
            continue;
        readable++;
        ptrdiff_t rank = rank_of(name, format);
        if (rank < best) {
            best = rank;
            chosen = name;
            g_string_truncate(rivals, 0);
        } else if (rank == best && rivals->len < LONGEST_LIST) {
            g_string_append_printf(rivals, ", %s", name);
        }
    }
    /* Photos come with a note, or with a small file for each. */
    if (photo && (best >= DOCUMENT_RANK || (rivals->len > 0 && best == rank_of(".json", NULL))))
        return photo;
    if (!chosen)
        fail(error, "the archive holds no file of a format that can be imported%s%.80s",
             names->len ? ", only such as " : "",
             names->len ? (char *)names->pdata[names->len - 1] : "");
    else if (rivals->len > 0)
        fail(error, "the archive holds several files: %s%s\n  choose one with --layer", chosen,
             rivals->str);
    else if (readable > 1)
        g_string_append_printf(
            notes, "Of the archive's files, %s was read; --layer chooses another.\n", chosen);
    return rivals->len > 0 ? NULL : chosen;
}
