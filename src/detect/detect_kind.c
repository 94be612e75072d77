/* What a row is: an event, a fix, a reading, a trip, or something that lasts. */
#include "base/number.h"
#include "detect/detect_track.h"
#include "detect/steps.h"
#include "parse/column_names.h"
#include "parse/coordinates.h"
#include "parse/decimal.h"
#include "profile/profile.h"

#include <math.h>

/* Months and years differ in length by less than this. */
#define SAME_GAP 0.12
enum { MOST_QUANTITIES = 30, ROWS_OF_A_LONE_PLACE = 50 };

bool names_destination(const char *name)
{
    return name_score(name, NAME_END) > 0 ||
           g_regex_match_simple(
               "^((e|dest|dst|arr)[-_ .]?l(at|on|ng)\\w*|l(at|on|ng)\\w*?[-_ .]?(2|dest|dst))$",
               name, G_REGEX_CASELESS, 0);
}

static bool is_degrees(const char *cell)
{
    double degrees;
    return coordinate_parse(cell, &degrees) && fabs(degrees) <= 360;
}

static int find_end(const Mapping *mapping, const Table *table, NameKind axis)
{
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        const char *name = table->columns[column];
        if (!mapping_uses(mapping, column) &&
            name_score(name, axis) > name_score(name, axis == NAME_LON ? NAME_LAT : NAME_LON) &&
            names_destination(name) && table_fill(table, column) > 0.3 &&
            table_share(table, column, is_degrees) > 0.8)
            return column;
    }
    return NO_COLUMN;
}

/* Returns how many places there are. */
static unsigned number_places(Mapping *mapping, const Table *table)
{
    g_autofree LonLat *places = mapping_sample_places(mapping, table);
    g_autoptr(GHashTable) first = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    mapping->place_of_row = g_new0(int, table->sample->len);
    for (unsigned row = 0; row < table->sample->len; row++) {
        g_autofree char *key = g_strdup_printf("%a %a", places[row].lon, places[row].lat);
        if (!isnan(places[row].lon) && !g_hash_table_contains(first, key))
            g_hash_table_insert(first, g_strdup(key), GUINT_TO_POINTER(row + 1));
        mapping->place_of_row[row] = GPOINTER_TO_INT(g_hash_table_lookup(first, key)) - 1;
    }
    return g_hash_table_size(first);
}

double reading_score(const Mapping *mapping, const Table *table, int column)
{
    const char *name = table->columns[column];
    Profile profile = profile_of(table, column);
    int named = MAX(name_score(name, NAME_WEIGHT), name_score(name, NAME_MEASURE));
    if (table->reader->was_wide && g_str_has_prefix(name, "value"))
        return 1000;
    if (profile.kind != VALUES_NUMBER || profile.fill < 0.5 ||
        name_score(name, NAME_QUALIFIER) > 0 ||
        MAX(name_score(name, NAME_YEAR),
            MAX(name_score(name, NAME_TIME), name_score(name, NAME_MONTH))) >= NAME_EXACT ||
        profile_constancy(table, column, mapping->place_of_row) > 0.95)
        return 0;
    return 1 + named + 30 * (name_score(name, NAME_TOTAL) > 0) +
           10 * (name_score(name, NAME_MEASURE) > 0) + profile.fill;
}

typedef struct {
    int place;
    const char *quantity;
    Timestamp time;
} Reading;

static int compare_readings(const void *first, const void *second)
{
    const Reading *a = first, *b = second;
    int order = a->place != b->place ? a->place - b->place : strcmp(a->quantity, b->quantity);
    return order ? order : (a->time > b->time) - (a->time < b->time);
}

/* The usual gap between the rows of one place, if they keep to it; else 0. Events at a place do
 * not. */
static Seconds rhythm_of(const Mapping *mapping, const Table *table)
{
    g_autoptr(GArray) readings = g_array_new(FALSE, FALSE, sizeof(Reading));
    g_autofree double *gaps = g_new(double, table->sample->len);
    for (unsigned row = 0; row < table->sample->len; row++) {
        WrittenTime time;
        if (mapping->place_of_row[row] >= 0 &&
            time_columns_read_sample(mapping->time, table, row, &time))
            g_array_append_vals(readings,
                                &(Reading){mapping->place_of_row[row],
                                           mapping->quantity == NO_COLUMN
                                               ? ""
                                               : table_cell(table, row, mapping->quantity),
                                           time.time},
                                1);
    }
    g_array_sort(readings, compare_readings);
    size_t count = 0, steps = 0, regular = 0;
    for (unsigned i = 1; i < readings->len; i++) {
        const Reading *now = &g_array_index(readings, Reading, i);
        if (now->place != now[-1].place || !g_str_equal(now->quantity, now[-1].quantity))
            continue;
        steps++;
        gaps[count] = (double)(now->time - now[-1].time);
        count += gaps[count] > 0;
    }
    doubles_sort(gaps, count);
    for (size_t i = 0; i < count; i++)
        regular += fabs(gaps[i] - gaps[count / 2]) <= SAME_GAP * gaps[count / 2];
    return count >= 2 && 2 * regular > count && 3 * regular > steps ? (Seconds)gaps[count / 2] : 0;
}

static int find_quantity(const Mapping *mapping, const Table *table)
{
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        unsigned distinct = name_score(table->columns[column], NAME_QUANTITY) >= NAME_AFFIX
                                ? table_distinct(table, column)
                                : 0;
        if (distinct > 1 && distinct <= MOST_QUANTITIES &&
            table_share(table, column, is_decimal) < 0.5 &&
            profile_constancy(table, column, mapping->place_of_row) < 0.9)
            return column;
    }
    return NO_COLUMN;
}

static bool take_as_readings(Mapping *mapping, const Table *table, bool is_given)
{
    unsigned places = number_places(mapping, table), rows = table->sample->len;
    bool has_value = false;
    is_given |= table->reader->was_wide;
    int quantity = 2 * places <= rows ? find_quantity(mapping, table) : NO_COLUMN;
    if (!is_given &&
        (2 * places > rows || (places < 2 && rows < ROWS_OF_A_LONE_PLACE && quantity == NO_COLUMN)))
        return false;
    mapping->quantity = quantity;
    for (int column = 0; column < table->column_count && !has_value; column++)
        has_value = !mapping_uses(mapping, column) && reading_score(mapping, table, column) > 0;
    Seconds rhythm = rhythm_of(mapping, table);
    if (!is_given && (!has_value || !rhythm)) {
        mapping->quantity = NO_COLUMN;
        return false;
    }

    mapping->window = rhythm >= 360 * DAY && rhythm <= 366 * DAY ? 12 * MONTH
                      : rhythm >= 28 * DAY && rhythm <= 31 * DAY ? MONTH
                                                                 : rhythm;
    return true;
}

static bool starts_something_lasting(const Mapping *mapping, const Table *table)
{
    return !time_columns_used(&mapping->until) &&
           name_score(table->columns[time_columns_main(&mapping->time)], NAME_SINCE) > 0;
}

static gboolean take_given(Mapping *mapping, const Table *table, const ImportOptions *options,
                           GError **error)
{
    mapping->kind = table_kind_named(options->kind);
    if (mapping->kind == KIND_COUNT)
        return fail_as(error, FAILURE_USAGE,
                       "--kind takes events, tracks, readings, trips or lasting, not \"%s\"",
                       options->kind);
    if (mapping->kind == KIND_TRACKS)
        return detect_track(mapping, table, options, error) &&
               (mapping->track != NO_COLUMN ||
                fail(error,
                     "--kind tracks: no column names things that move\n  choose one with --track"));
    mapping->track = NO_COLUMN;
    if (mapping->kind == KIND_TRIPS)
        return options->is_addition ||
               (mapping->end_lon != NO_COLUMN && mapping->end_lat != NO_COLUMN) ||
               fail(error,
                    "--kind trips: no columns such as end_lon and end_lat say where they end");
    if (mapping->kind == KIND_EVENTS)
        return TRUE;
    if (!time_columns_used(&mapping->time))
        return fail(error, "--kind %s: the file has no times", options->kind);
    if (mapping->kind == KIND_READINGS)
        take_as_readings(mapping, table, true);
    if (mapping->kind == KIND_READINGS && options->track &&
        table_find(table, options->track) != NO_COLUMN)
        mapping->track = table_find(table, options->track);
    return TRUE;
}

gboolean detect_kind(Mapping *mapping, const Table *table, const ImportOptions *options,
                     GError **error)
{
    bool is_timed = time_columns_used(&mapping->time),
         is_open = !options->track && mapping->track == NO_COLUMN && !mapping->is_export &&
                   !mapping->atlas && !options->is_addition;
    if (mapping->lon == NO_COLUMN || mapping->lat == NO_COLUMN)
        return TRUE;
    if (!mapping->projection && mapping->degree == 1) {
        mapping->end_lon = find_end(mapping, table, NAME_LON);
        mapping->end_lat = find_end(mapping, table, NAME_LAT);
    }
    if (options->kind && !g_str_equal(options->kind, "auto"))
        return take_given(mapping, table, options, error);
    if (is_open && mapping->end_lon != NO_COLUMN && mapping->end_lat != NO_COLUMN) {
        mapping->kind = KIND_TRIPS;
        return TRUE;
    }
    if (!table->reader->was_wide && !detect_track(mapping, table, options, error))
        return FALSE;
    mapping->kind = mapping->track != NO_COLUMN ? KIND_TRACKS
                    : !is_open || !is_timed     ? KIND_EVENTS
                    : !time_columns_used(&mapping->until) && take_as_readings(mapping, table, false)
                        ? KIND_READINGS
                    : starts_something_lasting(mapping, table) ? KIND_LASTING
                                                               : KIND_EVENTS;
    return TRUE;
}
