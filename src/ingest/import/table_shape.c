#include "ingest/import/table_shape.h"

#include "base/parse/column_names.h"
#include "base/parse/decimal.h"
#include "ingest/detect/header_dates.h"
#include "ingest/detect/named_places.h"
#include "ingest/detect/steps.h"
#include "ingest/read/reshape.h"
#include "ingest/read/shape_file.h"
#include "ingest/unpack/identify.h"

enum { MAX_OWN_NAMES = 2000000, MOST_NAME_COLUMNS = 40 };

static gboolean find_coordinates(Mapping *mapping, const Table *table, const ImportOptions *options,
                                 GError **error)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    *mapping = (Mapping){.lon = NO_COLUMN, .lat = NO_COLUMN, .degree = 1};
    return detect_place(mapping, table, options, notes, error);
}

static gboolean list_places(Table *table, const Mapping *mapping, Gazetteer *gazetteer,
                            GError **error)
{
    int64_t names = 0;
    for (Row row; table_next(table, &row, error);) {
        LonLat place;
        const char *bad_cell;
        if (!row.cells)
            return TRUE;
        bool has_place =
            mapping_read_place(mapping, row.cells, &place, &bad_cell) <= PLACE_OF_SHAPE;
        for (int i = 0; has_place && i < MIN(table->column_count, MOST_NAME_COLUMNS); i++) {
            if (i == mapping->lon || i == mapping->lat)
                continue;
            if (++names > MAX_OWN_NAMES)
                return fail(error, "more than the limit of 2 million names");
            gazetteer_add(gazetteer, i, row.cells[i], place);
        }
    }
    return FALSE;
}

/* The places still serve as points where their polygons cannot. */
static GBytes *read_areas(Source *source, GString *notes)
{
    GBytes *areas;
    g_autoptr(GError) problem = NULL;
    if (!shape_file_read_areas(source, &areas, &problem))
        g_string_append_printf(notes, "The areas of --places cannot be filled: %s\n",
                               problem->message);
    return areas;
}

/* Each of the file's columns is a level of its own. */
static Gazetteer *read_own_places(const char *path, atomic_bool *cancel, GBytes **areas,
                                  GString *remarks, GError **error)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    g_autoptr(Gazetteer) gazetteer = gazetteer_new();
    Source *source = source_open(path, NULL, NULL, cancel, notes, error);
    Table *table = source ? table_open(source, &(ReadOptions){0}, notes, error) : NULL;
    Mapping mapping = {0};
    gboolean ok = table && find_coordinates(&mapping, table, &(ImportOptions){0}, error) &&
                  list_places(table, &mapping, gazetteer, error);
    coordinate_system_free(mapping.system);
    if (ok && table->reader->shapes > 0)
        *areas = read_areas(source, remarks);
    g_clear_pointer(&table, table_free);
    g_clear_pointer(&source, source_free);
    return ok || fail_at(error, "--places %s", path) ? g_steal_pointer(&gazetteer) : NULL;
}

static void fill_month(void *month, const char *const *cells G_GNUC_UNUSED, RowBuilder *row)
{
    row_builder_add(row, month, strlen(month));
}

/* Of a name such as summaries_03-2021.csv, where the table has nothing like a time. A whole date in
 * a name is more often that of the download. */
static char *month_in_name(const Table *table, const char *file_name)
{
    g_autoptr(GRegex) regex =
        g_regex_new("(?<![-_.\\d])[-_.]?(?|(0[1-9]|1[0-2])[-_.]((?:19|20)\\d\\d)|()((?:19|20)"
                    "\\d\\d)[-_.](0[1-9]|1[0-2]))(?![-_.]?\\d)",
                    G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, file_name, 0, &match) || table_may_have_times(table))
        return NULL;
    g_autofree char *before = g_match_info_fetch(match, 1), *year = g_match_info_fetch(match, 2),
                    *after = g_match_info_fetch(match, 3);
    return g_strconcat(year, "-", *before ? before : after, NULL);
}

static gboolean add_month(Table **table, const char *file_name, GString *notes, GError **error)
{
    static const char *const NAMES[] = {FILE_TIME_COLUMN, NULL};
    char *month = (*table)->reader->has_geometry ? NULL : month_in_name(*table, file_name);
    if (!month)
        return TRUE;
    g_string_append_printf(
        notes,
        "No column has a time, so %s was taken from the file's name; --time none leaves it out.\n",
        month);
    return (*table = table_with_more_columns(
                *table, (MoreColumns){NAMES, fill_month, NULL, g_free, month}, error)) != NULL;
}

/* Whether the rows that are there came from a table with a column for each date. */
static bool came_from_wide(const Dataset *stored)
{
    return g_str_equal(stored->time_columns, "date") &&
           columns_find(stored->columns, "value") != NO_COLUMN;
}

static gboolean make_long(Table **table, const Shaping *shaping, GString *notes, GError **error)
{
    const ImportOptions *options = shaping->options;
    const Dataset *stored = shaping->appended_to;
    bool names_columns = options->columns[ROLE_TEXT] || options->columns[ROLE_CATEGORY] ||
                         options->columns[ROLE_WEIGHT] || options->columns[ROLE_ID] ||
                         options->where;
    /* Flags that name columns mean those of the file as it is. */
    if (names_columns && !options->kind && !(stored && came_from_wide(stored)))
        return TRUE;
    HeaderDates found;
    if (!header_dates_find(*table, options->date_format, stored && came_from_wide(stored),
                           stored ? (DayOrder)stored->day_order : ORDER_NONE, &found, notes, error))
        return FALSE;
    if (!found.dates)
        return TRUE;
    g_string_append(notes, "The columns that are dates became a row for each value.\n");
    if ((*table = table_made_long(*table, found.dates, error)))
        (*table)->reader->header_order = found.order;
    return *table != NULL;
}

/* Rows that are added are looked up in the list in which the stored ones were found. */
static gboolean place_by_name(Table **table, const Shaping *shaping, GString *notes, GError **error)
{
    const ImportOptions *options = shaping->options;
    const Dataset *stored = shaping->appended_to;
    PlaceSearch search = {.list.level = NO_LEVEL,
                          .column = options->place,
                          .is_users_choice = options->place != NULL,
                          .mends = options->mends};
    if (stored && !search.column && *stored->place_column &&
        table_find(*table, stored->place_column) != NO_COLUMN)
        search.column = stored->place_column;
    if (options->places) {
        search.gazetteer =
            read_own_places(options->places, shaping->cancel, &search.areas, notes, error);
    } else if (shaping->own_places && shaping->own_places->names) {
        search.gazetteer = gazetteer_unpack(shaping->own_places->names);
        search.areas = shaping->own_places->areas ? g_bytes_ref(shaping->own_places->areas) : NULL;
    } else {
        search.list = place_list_named(stored ? stored->placed_among : NULL);
        if (stored && *stored->placed_among && search.list.level == NO_LEVEL)
            return fail(error,
                        "the dataset \"%s\" was placed in a list of your own\n  name that file "
                        "again with --places",
                        stored->name);
        search.gazetteer = gazetteer_built_in();
    }
    return search.gazetteer && add_named_places(table, search, notes, error);
}

static bool may_have_coordinates(const Table *table, const ImportOptions *options)
{
    if (options->columns[ROLE_LON] || options->columns[ROLE_LAT] || options->crs)
        return true;
    Mapping mapping;
    g_autoptr(GError) problem = NULL;
    gboolean are_found = find_coordinates(&mapping, table, options, &problem);
    coordinate_system_free(mapping.system);
    return are_found || mapping.lon != NO_COLUMN || mapping.lat != NO_COLUMN ||
           !strstr(problem->message, "--place");
}

gboolean table_shape_complete(Table **table, const Shaping *shaping, GString *notes, GError **error)
{
    const ImportOptions *options = shaping->options;
    bool may_add_time = !options->columns[ROLE_TIME] &&
                        (!shaping->appended_to || dataset_has_time(shaping->appended_to)) &&
                        (!options->kind || g_str_equal(options->kind, KINDS[KIND_READINGS].name));
    if (options->missing)
        table_set_missing(*table, options->missing);
    if (may_add_time && !(make_long(table, shaping, notes, error) &&
                          add_month(table, shaping->file_name, notes, error)))
        return FALSE;
    if (!options->place && !options->places && may_have_coordinates(*table, options))
        return TRUE;
    return place_by_name(table, shaping, notes, error);
}
