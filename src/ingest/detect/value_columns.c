#include "ingest/detect/value_columns.h"

#include "base/parse/column_names.h"
#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"

#include <string.h>

#define MOST 0.5
/* Amounts have a few that are many times the usual one; headings, hours and codes do not. */
#define SKEWED_SPREAD 4
/* Hardly a level varies so much. */
#define WIDE_SPREAD 25
#define LARGE_COUNT 10000

enum {
    MAX_NAMED_CATEGORIES = 60,
    MAX_KINDS_OF_EVENT = 400,
    MAX_UNNAMED_CATEGORIES = 10,
    NAMED_AS_WEIGHT = 96,
    FEWEST_AMOUNTS = 13
};

/* A coordinate, an id, or the area or length that a GIS has worked out for a shape. */
static bool is_bookkeeping(const Evidence *evidence, int column)
{
    const Table *table = evidence->table;
    const char *name = table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    size_t length = strlen(name);
    bool is_of_shape = table->reader->shapes > 0 || name_score(name, NAME_OF_SHAPE) > 0 ||
                       (evidence->mapping->lon != NO_COLUMN &&
                        table_share(table, evidence->mapping->lon, is_wkt_shape) > MOST),
         ends_in_id = length >= 2 && g_ascii_strcasecmp(name + length - 2, "id") == 0;
    return (is_of_shape && name_score(name, NAME_EXTENT) > 0) ||
           (profile->is_whole && ends_in_id && profile->distinct == table->sample->len) ||
           MAX(name_score(name, NAME_LON), name_score(name, NAME_LAT)) >= NAME_EXACT ||
           column_is_coordinate(table, evidence->profiles, column, &evidence->whereabouts);
}

static bool could_be_amount(const Evidence *evidence, int column)
{
    const char *name = evidence->table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    return profile->kind == VALUES_NUMBER && profile->fill >= MOST &&
           name_score(name, NAME_QUALIFIER) == 0 && column != evidence->mapping->end_lon &&
           column != evidence->mapping->end_lat &&
           MAX(MAX(name_score(name, NAME_YEAR), name_score(name, NAME_TIME)),
               MAX(name_score(name, NAME_MONTH), name_score(name, NAME_COUNTY))) < NAME_EXACT &&
           !is_bookkeeping(evidence, column);
}

static double value_of_place_score(const Evidence *evidence, const Interpretation *so_far,
                                   int column)
{
    const Table *table = evidence->table;
    const char *name = table->columns[column];
    if (table->reader->was_wide &&
        column == table->column_count - 1 - 2 * table->reader->has_geometry)
        return 1000;
    const Profile *profile = profile_of(evidence->profiles, column);
    bool is_code = profile->is_whole && profile->distinct < FEWEST_AMOUNTS / 2 &&
                   table->sample->len > 20 * profile->distinct;
    int level = name_score(name, NAME_MEASURE), named = MAX(name_score(name, NAME_WEIGHT), level);
    if (!could_be_amount(evidence, column) || ((profile->is_numbering || is_code) && named == 0) ||
        (so_far->kind == KIND_READINGS &&
         column_constancy(table, column, &evidence->whereabouts) > 0.95))
        return 0;
    bool is_total =
        name_score(name, NAME_TOTAL) > 0 || column_is_sum(table, evidence->profiles, column);
    return 1 + named + 30 * is_total + 10 * (level > 0) + profile->fill +
           (double)profile->distinct / table->sample->len;
}

static bool has_named_part(const Evidence *evidence, int column)
{
    const Table *table = evidence->table;
    for (int part = 0; part < table->column_count; part++) {
        if (name_score(table->columns[part], NAME_WEIGHT) >= NAME_AFFIX &&
            column_may_be_part(table, evidence->profiles, part, column))
            return true;
    }
    return false;
}

/* Without a name to go by, it takes a sum of other columns, or values that differ as only amounts
 * do. The rest are suggested. */
static double unnamed_amount_score(const Evidence *evidence, const Interpretation *so_far,
                                   int column)
{
    const Profile *profile = profile_of(evidence->profiles, column);
    const char *name = evidence->table->columns[column];
    if (!could_be_amount(evidence, column) || profile->is_numbering ||
        (profile->is_whole && profile->only_rises) || profile->numbers.low < 0 ||
        profile->distinct < 2)
        return 0;
    if (column_is_sum(evidence->table, evidence->profiles, column))
        return has_named_part(evidence, column) ? NAMED_AS_WEIGHT - 1.5 : NAME_AFFIX - 1;
    if (name_score(name, NAME_TOTAL) >= NAME_AFFIX)
        return NAME_AFFIX - 1;
    /* Ways with no time are a table of flows, and its whole numbers are what flows. */
    if (so_far->kind == KIND_TRIPS && !time_columns_used(&evidence->mapping->time) &&
        profile->is_whole && name_score(name, NAME_EXTENT) == 0 &&
        2 * profile->distinct > MIN(evidence->table->sample->len, 2 * FEWEST_AMOUNTS))
        return 1 - 0.4 / profile->spread;
    if (profile->distinct < FEWEST_AMOUNTS ||
        column_locality(evidence->table, column, &evidence->whereabouts) > 0.3)
        return 0;
    if (profile->spread > WIDE_SPREAD && so_far->kind != KIND_TRIPS &&
        so_far->kind != KIND_TRACKS && name_score(name, NAME_NO_DATE_PART) == 0)
        return 2 - 1 / profile->spread;
    return CONVINCING * (name_score(name, NAME_MEASURE) > 0 ? 0.9
                         : profile->spread >= SKEWED_SPREAD ? 0.8 - 1 / profile->spread
                                                            : 0.1 * !profile->is_whole);
}

double amount_score(const Evidence *evidence, const Interpretation *so_far, int column)
{
    if (describes_places(evidence, so_far))
        return value_of_place_score(evidence, so_far, column);
    const char *name = evidence->table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    int named = name_score(name, NAME_WEIGHT);
    if (named < NAME_AFFIX)
        return unnamed_amount_score(evidence, so_far, column);
    if (name_score(name, NAME_QUALIFIER) > 0 ||
        table_share(evidence->table, column, is_decimal) <= MOST)
        return 0;
    if (named >= NAMED_AS_WEIGHT)
        return named + profile->fill;
    /* A total comes before its parts. */
    bool is_total = name_score(name, NAME_TOTAL) > 0 ||
                    column_is_sum(evidence->table, evidence->profiles, column);
    return profile->fill > MOST && profile->distinct > 1
               ? (is_total ? NAMED_AS_WEIGHT - 1 : named) + profile->fill
               : 0;
}

static bool says_rate(const char *words)
{
    return strchr(words, '%') || name_score(words, NAME_MEASURE) > 0 ||
           name_score(words, NAME_SHARE) > 0;
}

bool amount_is_rate(const Evidence *evidence, const Interpretation *interpretation)
{
    const Table *table = evidence->table;
    if (interpretation->weight == NO_COLUMN || !describes_places(evidence, interpretation))
        return false;
    const char *name = table->columns[interpretation->weight];
    /* Whoever brings polygons with their values wants them filled. */
    if (table->reader->own_areas && table->reader->place_column == NO_COLUMN)
        return true;
    if (interpretation->quantity != NO_COLUMN && name_score(name, NAME_VALUE) >= NAME_EXACT)
        name = table_cell(table, 0, interpretation->quantity);
    int plain = name_score(name, NAME_VALUE);
    if (plain < NAME_EXACT && (says_rate(name) || name_score(name, NAME_TOTAL) > 0 ||
                               name_score(name, NAME_WEIGHT) > plain))
        return says_rate(name);
    const Profile *profile = profile_of(evidence->profiles, interpretation->weight);
    if (profile->spread > WIDE_SPREAD && interpretation->quantity == NO_COLUMN)
        return false;
    /* A station's whole numbers are levels, and a country's are counts. */
    return !profile->is_whole || (!table->reader->placed_among && profile->median < LARGE_COUNT);
}

double named_category_score(const Evidence *evidence, const Interpretation *so_far, int column)
{
    const char *name = evidence->table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    int named = name_score(name, NAME_CATEGORY);
    bool of_event = name_score(name, NAME_KIND_OF_EVENT) > 0;
    if (column == so_far->quantity)
        return 0;
    if (named == 100 && profile->fill > 0)
        return 1000;
    if (named < (of_event ? 1 : NAME_AFFIX) || profile->fill < MOST ||
        profile->distinct > (of_event ? MAX_KINDS_OF_EVENT : MAX_NAMED_CATEGORIES) ||
        (named < NAME_EXACT && (name_score(name, NAME_QUALIFIER) > 0 || profile->distinct < 2)))
        return 0;
    /* What happened comes before where, and before what became of it. */
    return 100 + named + profile->fill + 45 * of_event - 40 * (name_score(name, NAME_SETTING) > 0) -
           70 * (name_score(name, NAME_OUTCOME) > 0);
}

double unnamed_category_score(const Evidence *evidence, const Interpretation *so_far, int column)
{
    const Table *table = evidence->table;
    const char *name = table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    if (profile->kind != VALUES_CATEGORY || profile->distinct < 2 || profile->fill < MOST ||
        column_is_part_of_date(evidence, column) || column == so_far->track ||
        column == so_far->quantity || name_score(name, NAME_QUALIFIER) > 0 ||
        name_score(name, NAME_UNIT) >= NAME_EXACT || profile->words <= 0.9)
        return 0;
    /* How a row was observed, and where it is or goes, say little of what it is. */
    bool is_a_side = so_far->kind == KIND_TRIPS && (names_destination(name) || names_origin(name));
    if (profile->distinct > MAX_UNNAMED_CATEGORIES || is_a_side ||
        name_score(name, NAME_INSTRUMENT) > 0)
        return CONVINCING / profile->distinct;
    return (profile->fill + profile->distinct / 100.0) *
           (column_locality(table, column, &evidence->whereabouts) > 0.9 ? 1 : 2);
}
