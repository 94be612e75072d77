#include "ingest/detect/options.h"

#include <inttypes.h>
#include <string.h>

enum { STRING_COUNT = ROLE_COUNT + 11 };

/* The order is stored in signatures. */
static const char *const NAMES[STRING_COUNT] = {
    "lon",   "lat",  "time",     "until",       "text",        "category", "weight",
    "id",    "crs",  "timezone", "date-format", "encoding",    "layer",    "name",
    "track", "kind", "place",    "places",      "placeholders"};

G_STATIC_ASSERT(SIGNATURE_PLACES == STRING_COUNT - 2);

const char *role_name(Role role)
{
    return NAMES[role];
}

ReadOptions import_read_options(const ImportOptions *options)
{
    return (ReadOptions){.layer = options->layer,
                         .encoding = options->encoding,
                         .crs = options->crs,
                         .lon_column = options->columns[ROLE_LON]};
}

static char **string_at(ImportOptions *options, int index)
{
    char **others[] = {&options->crs,      &options->timezone,    &options->date_format,
                       &options->encoding, &options->layer,       &options->name,
                       &options->track,    &options->kind,        &options->place,
                       &options->places,   &options->placeholders};
    return index < ROLE_COUNT ? &options->columns[index] : others[index - ROLE_COUNT];
}

static void add_to_list(GStrv *list, const char *item)
{
    unsigned count = *list ? g_strv_length(*list) : 0;
    *list = g_renew(char *, *list, count + 2);
    (*list)[count] = g_strdup(item);
    (*list)[count + 1] = NULL;
}

bool import_options_set(ImportOptions *options, const char *name, const char *value)
{
    if (!g_utf8_validate(value, -1, NULL) || strchr(value, '\n') ||
        (g_str_equal(name, "placeholders") && !g_str_equal(value, "keep")))
        return false;
    if (g_str_equal(name, "relevant"))
        return duration_parse(value, &options->window) && options->window > 0;
    if (g_str_equal(name, "where") || g_str_equal(name, "missing")) {
        GStrv *list = *name == 'w' ? &options->where : &options->missing;
        add_to_list(list, value);
        return list == &options->where || g_strv_length(*list) <= MAX_MISSING_VALUES;
    }
    for (int i = 0; i < STRING_COUNT; i++) {
        if (g_str_equal(name, NAMES[i])) {
            dataset_set_text(string_at(options, i), value);
            return true;
        }
    }
    return false;
}

GStrv import_options_list(const ImportOptions *options)
{
    ImportOptions view = *options;
    GPtrArray *list = g_ptr_array_new();
    view.name = NULL;
    for (int i = 0; i < STRING_COUNT; i++) {
        if (*string_at(&view, i))
            g_ptr_array_add(list, g_strconcat(NAMES[i], "=", *string_at(&view, i), NULL));
    }
    for (GStrv condition = options->where; condition && *condition; condition++)
        g_ptr_array_add(list, g_strconcat("where=", *condition, NULL));
    for (GStrv value = options->missing; value && *value; value++)
        g_ptr_array_add(list, g_strconcat("missing=", *value, NULL));
    if (options->window)
        g_ptr_array_add(list, g_strconcat("relevant=", duration_text(options->window).text, NULL));
    g_ptr_array_add(list, NULL);
    return (GStrv)g_ptr_array_free(list, FALSE);
}

ImportOptions import_options_copy(const ImportOptions *options)
{
    ImportOptions copy = *options;
    for (int i = 0; i < STRING_COUNT; i++)
        *string_at(&copy, i) = g_strdup(*string_at(&copy, i));
    copy.where = g_strdupv(options->where);
    copy.missing = g_strdupv(options->missing);
    return copy;
}

void import_options_clear(ImportOptions *options)
{
    for (int i = 0; i < STRING_COUNT; i++)
        g_free(*string_at(options, i));
    g_strfreev(options->where);
    g_strfreev(options->missing);
    *options = (ImportOptions){0};
}

ImportOptions import_options_of(const Dataset *dataset)
{
    ImportOptions options = {0};
    g_auto(GStrv) lines = g_strsplit(dataset->signature, "\n", -1);
    for (GStrv line = lines; *line; line++) {
        const char *value = strchr(*line, '=');
        guint64 index = g_ascii_strtoull(*line, NULL, 10);
        if (g_str_has_prefix(*line, "where="))
            add_to_list(&options.where, value + 1);
        else if (g_str_has_prefix(*line, "missing="))
            add_to_list(&options.missing, value + 1);
        else if (g_str_has_prefix(*line, "window="))
            options.window = g_ascii_strtoll(value + 1, NULL, 10);
        else if (value && index < STRING_COUNT && !*string_at(&options, (int)index))
            *string_at(&options, (int)index) = g_strdup(value + 1);
    }
    return options;
}

char *import_options_text(const ImportOptions *options)
{
    ImportOptions view = *options;
    GString *text = g_string_new(NULL);
    view.name = NULL;
    for (int i = 0; i < STRING_COUNT; i++) {
        if (*string_at(&view, i))
            g_string_append_printf(text, "%d=%s\n", i, *string_at(&view, i));
    }
    for (GStrv condition = options->where; condition && *condition; condition++)
        g_string_append_printf(text, "where=%s\n", *condition);
    for (GStrv value = options->missing; value && *value; value++)
        g_string_append_printf(text, "missing=%s\n", *value);
    if (options->window)
        g_string_append_printf(text, "window=%" PRId64 "\n", options->window);
    return g_string_free(text, FALSE);
}
