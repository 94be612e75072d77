#include "ingest/detect/kinds.h"

#include "base/number.h"
#include "base/parse/column_names.h"
#include "ingest/detect/detect_track.h"
#include "ingest/detect/value_columns.h"

#include <math.h>
#include <string.h>

/* Months and years differ in length by less than this. */
#define SAME_GAP 0.12
#define OFTEN_REPEATED 0.3
enum { MOST_QUANTITIES = 30, ROWS_OF_A_LONE_PLACE = 50 };

/* The more it takes to pass for a kind, the more that counts. Below events, it is only suggested.
 */
#define MERIT_OF_WIDE 0.95
#define MERIT_OF_TWO_ENDS 0.9
#define MERIT_OF_PATHS 0.8
#define MERIT_OF_RHYTHM 0.7
#define MERIT_OF_OPENING_DATE 0.6

#define MERIT_OF_REPEATED_PLACES 0.45
#define MERIT_OF_ANY_DATE 0.15

typedef struct {
    int place;
    const char *quantity;
    Timestamp time;
} Observation;

static int compare_observations(const void *first, const void *second)
{
    const Observation *a = first, *b = second;
    int order = a->place != b->place ? a->place - b->place : strcmp(a->quantity, b->quantity);
    return order ? order : (a->time > b->time) - (a->time < b->time);
}

static GArray *sorted_observations(const Evidence *evidence, int quantity)
{
    const Table *table = evidence->table;
    GArray *observations = g_array_new(FALSE, FALSE, sizeof(Observation));
    for (unsigned row = 0; row < table->sample->len; row++) {
        WrittenTime time;
        Observation observation = {evidence->whereabouts.place_of_row[row],
                                   quantity == NO_COLUMN ? "" : table_cell(table, row, quantity)};
        if (observation.place < 0 ||
            !time_columns_read_sample(evidence->mapping->time, table, row, &time))
            continue;
        observation.time = time.time;
        g_array_append_val(observations, observation);
    }
    g_array_sort(observations, compare_observations);
    return observations;
}

/* The usual gap between the rows of one place, if they keep to it; else 0. Events at a place do
 * not. */
static Seconds rhythm_of(const Evidence *evidence, int quantity)
{
    g_autoptr(GArray) observations = sorted_observations(evidence, quantity);
    g_autofree double *gaps = g_new0(double, observations->len + 1);
    size_t count = 0, steps = 0, regular = 0;
    for (unsigned i = 1; i < observations->len; i++) {
        const Observation *now = &g_array_index(observations, Observation, i);
        if (now->place != now[-1].place || !g_str_equal(now->quantity, now[-1].quantity))
            continue;
        steps++;
        gaps[count] = (double)(now->time - now[-1].time);
        count += gaps[count] > 0;
    }
    doubles_sort(gaps, count);
    for (size_t i = 0; i < count; i++)
        regular += fabs(gaps[i] - gaps[count / 2]) <= SAME_GAP * gaps[count / 2];
    Seconds gap =
        count >= 2 && 2 * regular > count && 3 * regular > steps ? (Seconds)gaps[count / 2] : 0;
    Seconds months = (gap + MONTH / 2) / MONTH;
    bool is_in_months =
        months > 0 && llabs(gap - months * MONTH) <= 3 * DAY && (gap != 4 * WEEK || count < 3);
    return is_in_months ? months * MONTH : gap;
}

/* The share of the rows that repeat another's place, time and quantity. */
static double repeated_share(const Evidence *evidence, int quantity)
{
    g_autoptr(GArray) observations = sorted_observations(evidence, quantity);
    double repeats = 0;
    for (unsigned i = 1; i < observations->len; i++) {
        const Observation *now = &g_array_index(observations, Observation, i);
        repeats += compare_observations(now, now - 1) == 0;
    }
    return repeats / MAX(1, observations->len);
}

/* As a code for the sex or the age group has, and a count has not. */
static bool has_even_values(const Evidence *evidence, int column)
{
    const Table *table = evidence->table;
    const Profile *profile = profile_of(evidence->profiles, column);
    unsigned like_first = 0;
    for (unsigned row = 0; row < table->sample->len; row++)
        like_first += profile->values[row] == profile->values[0];
    return profile->is_whole &&
           fabs((double)like_first * profile->distinct / table->sample->len - 1) < 0.1;
}

/* A table may be sorted by what was measured, so one value will do where the heading is clear. */
static double quantity_score(const Evidence *evidence, const Interpretation *so_far G_GNUC_UNUSED,
                             int column)
{
    const Table *table = evidence->table;
    int named = name_score(table->columns[column], NAME_QUANTITY);
    const Profile *profile = profile_of(evidence->profiles, column);
    if (profile->distinct > MOST_QUANTITIES || profile->fill < 0.9 ||
        (profile->kind == VALUES_NUMBER &&
         (profile->distinct == 1 || !has_even_values(evidence, column))) ||
        profile->kind == VALUES_DATE)
        return 0;
    if (profile->distinct == 1)
        return named >= NAME_AFFIX && table_find(table, "value") != NO_COLUMN
                   ? named - name_score(table->columns[column], NAME_QUALIFIER) / 2.0
                   : 0;
    if (column_constancy(table, column, &evidence->whereabouts) >= 0.9)
        return 0;
    if (named >= NAME_AFFIX && profile->kind != VALUES_NUMBER)
        return 100 + named + profile_has_short_words(profile);
    /* With no such heading, it is the column without which a place has several rows at a time. */
    double without = repeated_share(evidence, NO_COLUMN), with = repeated_share(evidence, column);
    return name_score(table->columns[column], NAME_UNIT) == 0 && without >= OFTEN_REPEATED &&
                   with <= without - 0.1 && rhythm_of(evidence, column)
               ? 2 - with + 0.01 * profile_has_short_words(profile)
               : 0;
}

static Interpretation bare(TableKind kind, double merit)
{
    return (Interpretation){kind, merit, NO_COLUMN, NO_COLUMN, 0, NO_COLUMN, NO_COLUMN, NO_COLUMN};
}

static Interpretation as_readings(const Evidence *evidence, bool is_given)
{
    const Table *table = evidence->table;
    Interpretation readings = bare(KIND_READINGS, 0);
    unsigned places = evidence->whereabouts.place_count, rows = table->sample->len;
    if (2 * places > rows && !is_given && !table->reader->was_wide)
        return readings;
    readings.quantity =
        2 * places <= rows ? best_column(evidence, &readings, quantity_score) : NO_COLUMN;
    readings.rhythm = rhythm_of(evidence, readings.quantity);
    bool has_enough = places > 1 || rows >= ROWS_OF_A_LONE_PLACE || readings.quantity != NO_COLUMN;
    if (table->reader->was_wide)
        readings.merit = MERIT_OF_WIDE;
    else if (has_enough && !time_columns_used(&evidence->mapping->until) &&
             best_column(evidence, &readings, amount_score) != NO_COLUMN)
        readings.merit = readings.rhythm ? MERIT_OF_RHYTHM : MERIT_OF_REPEATED_PLACES;
    return readings;
}

static Interpretation as_lasting(const Evidence *evidence)
{
    const Mapping *mapping = evidence->mapping;
    const char *name = evidence->table->columns[time_columns_main(&mapping->time)];
    return bare(KIND_LASTING, time_columns_used(&mapping->until) ? 0
                              : name_score(name, NAME_SINCE) > 0 ? MERIT_OF_OPENING_DATE
                                                                 : MERIT_OF_ANY_DATE);
}

static bool has_ends(const Mapping *mapping)
{
    return mapping->end_lon != NO_COLUMN && mapping->end_lat != NO_COLUMN;
}

static gboolean take_given(const Evidence *evidence, Interpretation *given, GError **error)
{
    const ImportOptions *options = evidence->options;
    *given = bare(kind_named(options->kind), 1);
    if (given->kind == KIND_TRACKS)
        return detect_track(evidence, &given->track, error) &&
               (given->track != NO_COLUMN ||
                fail(error,
                     "--kind tracks: no column names things that move\n  choose one with --track"));
    if (given->kind == KIND_TRIPS)
        return options->is_addition || has_ends(evidence->mapping) ||
               fail(error,
                    "--kind trips: no columns such as end_lon and end_lat say where they end");
    if (given->kind != KIND_EVENTS && !time_columns_used(&evidence->mapping->time))
        return fail(error, "--kind %s: the file has no times", options->kind);
    if (given->kind == KIND_READINGS)
        *given = as_readings(evidence, true);
    given->merit = 1;
    return TRUE;
}

static void propose(GArray *kinds, Interpretation interpretation)
{
    if (interpretation.merit > 0)
        g_array_append_val(kinds, interpretation);
}

GArray *kinds_propose(const Evidence *evidence, GError **error)
{
    const Mapping *mapping = evidence->mapping;
    const ImportOptions *options = evidence->options;
    g_autoptr(GArray) kinds = g_array_new(FALSE, FALSE, sizeof(Interpretation));
    Interpretation found = bare(KIND_TRACKS, MERIT_OF_PATHS);
    bool has_place = mapping->lon != NO_COLUMN && mapping->lat != NO_COLUMN;
    if (has_place && options->kind && kind_named(options->kind) < KIND_COUNT) {
        if (!take_given(evidence, &found, error))
            return NULL;
        propose(kinds, found);
        return g_steal_pointer(&kinds);
    }
    if (has_place && !evidence->table->reader->was_wide &&
        !detect_track(evidence, &found.track, error))
        return NULL;
    if (found.track != NO_COLUMN)
        propose(kinds, found);
    propose(kinds, bare(KIND_EVENTS, MERIT_OF_EVENTS));
    if (!has_place || options->track || mapping->track != NO_COLUMN || mapping->is_export ||
        mapping->atlas || options->is_addition)
        return g_steal_pointer(&kinds);
    propose(kinds, bare(KIND_TRIPS, has_ends(mapping) ? MERIT_OF_TWO_ENDS : 0));
    if (time_columns_used(&mapping->time)) {
        propose(kinds, as_readings(evidence, false));
        propose(kinds, as_lasting(evidence));
    }
    return g_steal_pointer(&kinds);
}
