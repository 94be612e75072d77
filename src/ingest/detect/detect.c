#include "ingest/detect/detect.h"

#include "base/parse/zone.h"
#include "data/query/export.h"
#include "ingest/detect/atlas.h"
#include "ingest/detect/publishers.h"
#include "ingest/detect/rounds.h"
#include "ingest/detect/steps.h"

#include <math.h>
#include <string.h>

static bool is_our_export(const Table *table)
{
    g_auto(GStrv) names = g_strsplit(EXPORT_HEADER, ",", -1);
    for (GStrv name = names; *name; name++) {
        bool from_geometry =
            table->reader->has_geometry && (g_str_equal(*name, "lon") || g_str_equal(*name, "lat"));
        if (!from_geometry && table_find(table, *name) == NO_COLUMN)
            return false;
    }
    return table->column_count == (int)g_strv_length(names);
}

static gboolean set_zone(Mapping *mapping, const char *name, const LonLat *place, GError **error)
{
    if (!name || g_ascii_strcasecmp(name, "UTC") == 0)
        return TRUE;
    /* The tz database has zones such as CET, which follow daylight saving. */
    mapping->zone = strspn(name, G_CSET_A_2_Z) == strlen(name) && *name
                        ? g_time_zone_new_identifier(name)
                        : NULL;
    if (!mapping->zone)
        mapping->zone = zone_find(name, place);
    return mapping->zone ||
           fail_as(
               error, FAILURE_USAGE,
               "--timezone: there is no zone \"%s\"\n  give one such as Europe/Berlin or +05:30",
               name);
}

/* The one year from 1900 on that the name has in it. */
static int year_in_name(const char *name, Timestamp now)
{
    int found = 0;
    for (const char *at = name; *(at += strcspn(at, "0123456789"));
         at += strspn(at, "0123456789")) {
        int year = (int)MIN(g_ascii_strtoull(at, NULL, 10), 10000);
        if (year < 1900 || year > civil_from_timestamp(now).year + 1 || year == found)
            continue;
        if (found)
            return 0;
        found = year;
    }
    return found;
}

static TimeClues gather_clues(const Mapping *mapping, const Table *table, const char *file_name,
                              bool has_place)
{
    TimeClues clues = {.year_column = NO_COLUMN, .now = g_get_real_time() / G_USEC_PER_SEC};
    clues.named_year = year_in_name(file_name, clues.now);
    for (unsigned i = 0; has_place && i < table->sample->len && clues.center.lon == 0; i++) {
        LonLat place;
        const char *bad_cell;
        const SampleRow *row = &g_array_index(table->sample, SampleRow,
                                              (i + table->sample->len / 2) % table->sample->len);
        if (mapping_read_place(mapping, (const char *const *)row->cells, &place, &bad_cell) <=
            PLACE_OF_SHAPE)
            clues.center = place;
    }
    return clues;
}

gboolean mapping_detect(Mapping *mapping, const Table *table, TableOpener opener,
                        const char *file_name, const ImportOptions *given, GString *notes,
                        GError **error)
{
    g_auto(ImportOptions) completed = import_options_copy(given);
    const ImportOptions *options = &completed;
    /* It was that of the headers, which have been read by now. */
    if (table->reader->was_wide)
        g_clear_pointer(&completed.date_format, g_free);
    int track = NO_COLUMN;
    Seconds window = publisher_fill_options(table, &completed, &track);
    *mapping = (Mapping){.lon = NO_COLUMN,
                         .lat = NO_COLUMN,
                         .time = NO_TIME_COLUMNS,
                         .until = NO_TIME_COLUMNS,
                         .fallback = NO_TIME_COLUMNS,
                         .degree = 1,
                         .window = window,
                         .zone_column = NO_COLUMN,
                         .text = NO_COLUMN,
                         .rules = row_rules_make((size_t)table->column_count),
                         .id = NO_COLUMN,
                         .former_ids = NO_COLUMN,
                         .end_lon = NO_COLUMN,
                         .end_lat = NO_COLUMN,
                         .quantity = NO_COLUMN,
                         .unit = NO_COLUMN,
                         .unstable_id = NO_COLUMN,
                         .symbol = NO_COLUMN,
                         .track = track,
                         .is_export = is_our_export(table),
                         .atlas = atlas_recognize(table, options, notes)};
    mapping->rules.has_guarded_text = mapping->is_export && !table->reader->has_geometry;
    if (mapping->atlas)
        atlas_add_rules(mapping->atlas, &mapping->rules);
    if (options->crs && g_ascii_toupper(*options->crs) == 'E' && g_ascii_isdigit(options->crs[1]) &&
        !options->crs[2])
        mapping->degree = pow(10, options->crs[1] - '0');
    else if (options->crs && !(mapping->system = coordinate_system_from_code(options->crs, error)))
        return FALSE;
    /* All three run, so that the window can show its guesses beside the first problem. */
    gboolean has_place = detect_place(mapping, table, options, notes, error);
    TimeClues clues = gather_clues(mapping, table, file_name, has_place);
    gboolean has_times = set_zone(mapping, options->timezone, &clues.center, error) &&
                         detect_times(mapping, table, &clues, options, notes, error);
    detect_destination(mapping, table);
    g_autoptr(Table) rounds = NULL;
    if (has_place && has_times && !options->is_addition &&
        !rounds_find(mapping, table, opener, &rounds, error))
        return FALSE;
    return detect_content(mapping, rounds ? rounds : table, options, error) && has_place &&
           has_times;
}
