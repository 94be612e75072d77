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

/* Those that may be given several times. */
static const struct {
    const char *name;
    size_t offset;
    unsigned most;
} LISTS[] = {{"where", offsetof(ImportOptions, where), UINT_MAX},
             {"missing", offsetof(ImportOptions, missing), MAX_MISSING_VALUES},
             {"mend", offsetof(ImportOptions, mends), MAX_MENDS}};

#define LIST_AT(options, index) G_STRUCT_MEMBER(GStrv, options, LISTS[index].offset)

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
        (g_str_equal(name, "mend") && !strchr(value, '=')) ||
        (g_str_equal(name, "placeholders") && !g_str_equal(value, "keep")))
        return false;
    if (g_str_equal(name, "relevant"))
        return duration_parse(value, &options->window) && options->window > 0;
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++) {
        if (g_str_equal(name, LISTS[i].name)) {
            add_to_list(&LIST_AT(options, i), value);
            return g_strv_length(LIST_AT(options, i)) <= LISTS[i].most;
        }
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
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++) {
        for (GStrv value = LIST_AT(&view, i); value && *value; value++)
            g_ptr_array_add(list, g_strconcat(LISTS[i].name, "=", *value, NULL));
    }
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
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++)
        LIST_AT(&copy, i) = g_strdupv(LIST_AT(&copy, i));
    return copy;
}

void import_options_clear(ImportOptions *options)
{
    for (int i = 0; i < STRING_COUNT; i++)
        g_free(*string_at(options, i));
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++)
        g_strfreev(LIST_AT(options, i));
    *options = (ImportOptions){0};
}

ImportOptions import_options_of(const Dataset *dataset)
{
    ImportOptions options = {0};
    g_auto(GStrv) lines = g_strsplit(dataset->signature, "\n", -1);
    for (GStrv line = lines; *line; line++) {
        const char *value = strchr(*line, '=');
        guint64 index = g_ascii_strtoull(*line, NULL, 10);
        g_autofree char *name = g_strndup(*line, strcspn(*line, "="));
        size_t list = 0;
        while (list < G_N_ELEMENTS(LISTS) && !g_str_equal(name, LISTS[list].name))
            list++;
        if (value && list < G_N_ELEMENTS(LISTS))
            add_to_list(&LIST_AT(&options, list), value + 1);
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
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++) {
        for (GStrv value = LIST_AT(&view, i); value && *value; value++)
            g_string_append_printf(text, "%s=%s\n", LISTS[i].name, *value);
    }
    if (options->window)
        g_string_append_printf(text, "window=%" PRId64 "\n", options->window);
    return g_string_free(text, FALSE);
}
