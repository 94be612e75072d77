#include "ingest/import/inherit.h"

#include <string.h>

static void inherit(char **option, const char *stored, bool fits)
{
    if (!*option && *stored && fits)
        *option = g_strdup(stored);
}

bool inherit_crs(ImportOptions *options, const Dataset *stored, const Table *table)
{
    bool fits = !options->crs && *stored->crs && !table->reader->has_geometry &&
                table_find(table, stored->place_columns[0]) != NO_COLUMN;
    inherit(&options->crs, stored->crs, fits);
    return fits;
}

void inherit_spellings(ImportOptions *options, const Dataset *stored)
{
    inherit(&options->date_format, stored->date_format, true);
    g_auto(GStrv) values = g_strsplit(stored->missing, "\n", MAX_MISSING_VALUES);
    for (GStrv value = values; *value; value++)
        import_options_set(options, "missing", *value);
    /* The newer ones come last, and so count. */
    g_auto(ImportOptions) earlier = {.mends = g_strsplit(stored->mends, "\n", MAX_MENDS)};
    for (GStrv mend = options->mends; mend && *mend; mend++) {
        if (!g_strv_contains((const char *const *)earlier.mends, *mend))
            import_options_set(&earlier, "mend", *mend);
    }
    g_strfreev(options->mends);
    options->mends = g_steal_pointer(&earlier.mends);
}

void inherit_columns(ImportOptions *options, const Dataset *stored, const Table *table,
                     bool is_feed)
{
    g_autoptr(Template) text = strchr(stored->text_source, '{')
                                   ? template_parse(stored->text_source, table->columns, NULL)
                                   : NULL;
    inherit(&options->timezone, stored->timezone, true);
    /* A feed's first rows may have been too few to show that its things move. */
    inherit(&options->kind, dataset_kind(stored)->name,
            stored->kind > KIND_TRACKS && !options->track);
    options->is_addition = true;
    /* A feed's rows that lack the id are known by their content; a file's would be doubled. */
    inherit(&options->columns[ROLE_ID], stored->key_column,
            is_feed ? table_find(table, stored->key_column) != NO_COLUMN
                    : !g_str_equal(stored->key_column, KEY_BY_CONTENT));
    inherit(&options->columns[ROLE_TEXT], stored->text_source,
            text || table_find(table, stored->text_source) != NO_COLUMN);
    inherit(&options->columns[ROLE_CATEGORY], stored->category_column,
            table_find(table, stored->category_column) != NO_COLUMN);
    inherit(&options->columns[ROLE_WEIGHT], stored->weight_column,
            table_find(table, stored->weight_column) != NO_COLUMN);
    inherit(&options->track, stored->track_column,
            table_find(table, stored->track_column) != NO_COLUMN);
}

void inherit_reading(Mapping *mapping, const ImportOptions *given, const Dataset *stored,
                     const Table *table)
{
    if (*stored->category_column &&
        mapping->rules.category == table_find(table, stored->category_column))
        mapping->rules.classes = classes_read(stored->class_limits);
    mapping->rules.text_falls_back |=
        !given->columns[ROLE_TEXT] && *stored->text_source && !mapping->is_export;
}

static const Role REMEMBERED_ROLES[] = {ROLE_LON, ROLE_LAT, ROLE_TIME};

static char *const *remembered(const Dataset *dataset, Role role)
{
    return role == ROLE_TIME ? &dataset->time_columns : &dataset->place_columns[role == ROLE_LAT];
}

static bool has_values_in(const Table *table, const char *names)
{
    g_auto(GStrv) parts = g_strsplit(names, ",", -1);
    bool has_all = *parts != NULL;
    for (GStrv name = parts; *name; name++)
        has_all &= table_find(table, *name) != NO_COLUMN &&
                   table_fill(table, table_find(table, *name)) > 0;
    return has_all;
}

bool inherit_differing_columns(ImportOptions *options, const Mapping *guessed,
                               const Dataset *stored, const Table *table)
{
    bool differs = false;
    for (size_t i = 0; i < G_N_ELEMENTS(REMEMBERED_ROLES); i++) {
        Role role = REMEMBERED_ROLES[i];
        const char *columns = *remembered(stored, role);
        g_autofree char *guess = mapping_describe(guessed, table, role);
        if (options->columns[role] || g_strcmp0(guess, columns) == 0 ||
            !has_values_in(table, columns))
            continue;
        options->columns[role] = g_strdup(columns);
        differs = true;
    }
    return differs;
}

gboolean inherit_check_time(const ImportOptions *options, const Mapping *mapping,
                            const Dataset *stored, const Table *table, GError **error)
{
    if (options->columns[ROLE_TIME] || !*stored->time_columns || !time_columns_used(&mapping->time))
        return TRUE;
    const char *name = table->columns[time_columns_main(&mapping->time)];
    g_auto(GStrv) earlier = g_strsplit(stored->time_columns, ",", -1);
    return columns_find(stored->columns, name) == NO_COLUMN ||
           columns_find(earlier, name) != NO_COLUMN ||
           g_ascii_strcasecmp(name, stored->time_columns) == 0 ||
           fail(error,
                "no row has a value in \"%s\", which is the time of the dataset \"%s\"\n  --time "
                "'%s' takes that column instead",
                stored->time_columns, stored->name, name);
}

void remember_reading(Dataset *dataset, const Dataset *stored, const Mapping *mapping,
                      const Table *table)
{
    for (size_t i = 0; i < G_N_ELEMENTS(REMEMBERED_ROLES); i++) {
        Role role = REMEMBERED_ROLES[i];
        g_autofree char *columns = mapping_describe(mapping, table, role);
        dataset_set_text((char **)remembered(dataset, role), stored && **remembered(stored, role)
                                                                 ? *remembered(stored, role)
                                                                 : columns);
    }
    DayOrder order = MAX(mapping->time.format.order, table->reader->header_order);
    dataset->day_order = order >= ORDER_DAY_FIRST || !stored ? order : stored->day_order;
    dataset_set_text(&dataset->unstable_id, mapping->unstable_id != NO_COLUMN
                                                ? table->columns[mapping->unstable_id]
                                            : stored ? stored->unstable_id
                                                     : "");
}
