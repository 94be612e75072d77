#include "ingest/detect/detect_track.h"

#include "base/number.h"
#include "base/parse/column_names.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

/* Along a path, a place is further from the one before last than from the last: twice as far on a
 * straight line, and 1.4 times on a random walk. For events it is as far. */
#define PATH_RATIO_IF_NAMED 1.15
#define PATH_RATIO 1.35
/* With no name to go by, events in one town can pass for a random walk until they are many. */
#define PATH_RATIO_IF_FEW 1.75
enum { FEWEST_UNNAMED_TURNS = 20, MANY_TURNS = 200 };
/* In a wider table, a column of numbers is not tried without a name that speaks for it. */
enum { MOST_COLUMNS_TRIED = 25 };
#define STEADY_RATIO 6
#define METERS_PER_DEGREE 111200
#define NEXT_FIX_METERS 1000
/* In metres a second: an airliner with the wind behind it; a satellite. */
#define FASTEST 400
#define FASTEST_IF_NAMED 9000

typedef struct {
    const char *thing;
    LonLat place;
    Timestamp time;
} Sighting;

typedef struct {
    unsigned steps, simultaneous, moves, too_fast;
    GArray *ratios, *gaps;
} Paths;

static int compare_sightings(const void *first, const void *second)
{
    const Sighting *a = first, *b = second;
    int by_thing = strcmp(a->thing, b->thing);
    return by_thing ? by_thing : (a->time > b->time) - (a->time < b->time);
}

static double meters_between(LonLat a, LonLat b)
{
    return METERS_PER_DEGREE *
           hypot(longitude_wrapped(a.lon - b.lon) * cos(a.lat * M_PI / 180), a.lat - b.lat);
}

static void follow_paths(const GArray *sorted, double fastest, Paths *paths)
{
    for (unsigned i = 1; i < sorted->len; i++) {
        const Sighting *now = &g_array_index(sorted, Sighting, i), *last = now - 1;
        if (!g_str_equal(now->thing, last->thing))
            continue;
        double meters = meters_between(now->place, last->place);
        paths->steps++;
        g_array_append_vals(paths->gaps, &(double){(double)(now->time - last->time)}, 1);
        paths->moves += meters > 0;
        /* A coarse clock gives one time to fixes that follow each other. */
        bool is_coarse =
            fastest == FASTEST_IF_NAMED && now->time == last->time && meters < NEXT_FIX_METERS;
        paths->simultaneous += now->time == last->time && !is_coarse;
        paths->too_fast += meters > fastest * (double)(now->time - last->time + 1);
        double before = i > 1 && g_str_equal(now->thing, last[-1].thing)
                            ? meters_between(last->place, last[-1].place)
                            : 0;
        if (meters > 0 && before > 0)
            g_array_append_vals(
                paths->ratios,
                &(double){2 * meters_between(now->place, last[-1].place) / (meters + before)}, 1);
    }
}

/* A thing reports at some pace. Events that come by chance have a ratio of 8, and more in bursts.
 */
static bool are_steady(GArray *gaps)
{
    double *sorted = (double *)(void *)gaps->data;
    doubles_sort(sorted, gaps->len);
    return sorted[gaps->len * 9 / 10] <= STEADY_RATIO * sorted[gaps->len / 4];
}

static bool repeats_along_paths(const Table *table, int column, const Sighting *rows, bool is_named,
                                unsigned least_turns)
{
    g_autoptr(GArray) sightings = g_array_new(FALSE, FALSE, sizeof(Sighting));
    g_autoptr(GArray) ratios = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(double));
    Paths paths = {.ratios = ratios, .gaps = gaps};
    for (unsigned row = 0; row < table->sample->len; row++) {
        Sighting sighting = {column == NO_COLUMN ? "all" : table_cell(table, row, column),
                             rows[row].place, rows[row].time};
        if (*sighting.thing && sighting.time != NO_TIME)
            g_array_append_val(sightings, sighting);
    }
    g_array_sort(sightings, compare_sightings);
    follow_paths(sightings, is_named ? FASTEST_IF_NAMED : FASTEST, &paths);
    doubles_sort((double *)(void *)ratios->data, ratios->len);
    double least_ratio = is_named ? PATH_RATIO_IF_NAMED
                         : least_turns == FEWEST_UNNAMED_TURNS && ratios->len < MANY_TURNS
                             ? PATH_RATIO_IF_FEW
                             : PATH_RATIO;
    return ratios->len >= least_turns &&
           (least_turns != FEWEST_UNNAMED_TURNS || are_steady(gaps)) &&
           2 * paths.steps >= table->sample->len && 5 * paths.moves >= paths.steps &&
           5 * paths.simultaneous <= paths.steps && 10 * paths.too_fast <= paths.steps &&
           g_array_index(ratios, double, ratios->len / 2) >= least_ratio;
}

/* The less its name says, the more of a path it has to show. 0 if it is not to be considered. */
static int rank_by_name(const Evidence *evidence, int column, unsigned *least_turns)
{
    const Table *table = evidence->table;
    const Profile *profile = profile_of(evidence->profiles, column);
    const char *name = table->columns[column];
    int thing = name_score(name, NAME_THING), identifier = name_score(name, NAME_IDENTIFIER);
    unsigned distinct = profile->distinct;
    bool is_kind = name_score(name, NAME_CATEGORY) >= NAME_AFFIX ||
                   (name_score(name, NAME_SETTING) >= NAME_AFFIX && thing < NAME_EXACT);
    *least_turns = thing >= NAME_AFFIX || identifier >= NAME_EXACT ? 2
                   : identifier >= NAME_AFFIX                      ? 12
                                                                   : FEWEST_UNNAMED_TURNS;
    if (is_kind || 2 * distinct > table->sample->len || !profile->is_whole ||
        (distinct < 2 && thing < NAME_AFFIX &&
         (identifier < NAME_EXACT || table->sample->len < 20)))
        return 0;
    if (thing < NAME_AFFIX && identifier < NAME_AFFIX)
        return profile->kind == VALUES_NUMBER ? table->column_count <= MOST_COLUMNS_TRIED
                                              : 2 * (profile->kind != VALUES_DATE);
    return thing >= NAME_AFFIX ? 100 + thing : identifier;
}

/* Many things on one spot at one moment are what an observer saw there. */
static bool are_seen_together(const Table *table, int column, const Sighting *rows)
{
    g_autoptr(GHashTable) first_seen = g_hash_table_new(NULL, NULL);
    unsigned together = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        gpointer key = GSIZE_TO_POINTER(
            hash_add(hash_add(hash_mix((uint64_t)rows[row].time), rows[row].place.lon),
                     rows[row].place.lat));
        const char *thing = table_cell(table, row, column),
                   *first = g_hash_table_lookup(first_seen, key);
        if (!first)
            g_hash_table_insert(first_seen, key, (char *)thing);
        together += first && rows[row].time != NO_TIME && !g_str_equal(first, thing);
    }
    return 3 * together > table->sample->len;
}

static int find_track_column(const Evidence *evidence)
{
    const Mapping *mapping = evidence->mapping;
    const Table *table = evidence->table;
    g_autofree LonLat *places = mapping_sample_places(mapping, table);
    g_autofree Sighting *rows = g_new(Sighting, table->sample->len);
    int best = NO_COLUMN, best_rank = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        WrittenTime time;
        rows[row] =
            (Sighting){.place = places[row],
                       .time = !isnan(places[row].lon) &&
                                       time_columns_read_sample(mapping->time, table, row, &time)
                                   ? time.time
                                   : NO_TIME};
    }
    for (int i = 0; time_columns_used(&mapping->time) && !time_columns_used(&mapping->until) &&
                    i < table->column_count;
         i++) {
        int column = table->by_name[i];
        unsigned least_turns = 0;
        int rank = mapping_uses(mapping, column) ? 0 : rank_by_name(evidence, column, &least_turns);
        /* Any number that is logged along one way cuts it into paths. */
        bool may_be_logged =
            rank == 1 && profile_of(evidence->profiles, column)->kind == VALUES_NUMBER;
        if (rank > best_rank && !are_seen_together(table, column, rows) &&
            repeats_along_paths(table, column, rows, rank > 100, least_turns) &&
            !(may_be_logged && repeats_along_paths(table, NO_COLUMN, rows, false, least_turns))) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

gboolean detect_track(const Evidence *evidence, int *track, GError **error)
{
    const Mapping *mapping = evidence->mapping;
    const Table *table = evidence->table;
    const char *given = evidence->options->track;
    bool is_off =
        given && (!*given || g_str_equal(given, "none")) && table_find(table, given) == NO_COLUMN;
    if (given && !is_off)
        return table_require(table, "track", given, track, error) &&
               (time_columns_used(&mapping->time) ||
                fail(error, "--track: things can only move in a file with times"));
    *track = is_off || mapping->is_export || !time_columns_used(&mapping->time) ? NO_COLUMN
             : mapping->track != NO_COLUMN                                      ? mapping->track
                                           : find_track_column(evidence);
    return TRUE;
}
