#include "ingest/detect/label_columns.h"

#include "base/geo/rect.h"

#include "base/parse/column_names.h"
#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"
#include "base/parse/titles.h"
#include "data/gazetteer/built_in.h"

#include <math.h>
#include <string.h>

#define MOST 0.5
enum { HIGHEST_MAGNITUDE = 10, FEW_ROWS = 20 };
/* A column that is called text, label, title or name is believed, whatever is in it. */
enum { NAMED_AS_LABEL = 96, NAMED_AS_NAME = 56 };

static bool is_no_number_or_place(const char *cell)
{
    LonLat place;
    return !is_decimal(cell) && !point_parse(cell, false, &place) && !is_wkt_shape(cell);
}

static double name_of_event_score(const Evidence *evidence, int column)
{
    const Table *table = evidence->table;
    const char *name = table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    int named = name_score(name, NAME_TEXT);
    if (profile->fill == 0 || (named < NAME_EXACT && (name_score(name, NAME_QUALIFIER) > 0 ||
                                                      column_is_part_of_date(evidence, column))))
        return 0;
    double suitable = named >= NAMED_AS_LABEL ? 1
                      : named >= NAME_EXACT   ? table_share(table, column, is_no_number_or_place)
                      : named                 ? profile->words
                                              : profile->phrases;
    if (suitable <= MOST)
        return 0;
    double filled = profile->fill * table->sample->len, variety = profile->distinct / filled,
           alike = column_locality(table, column, &evidence->whereabouts);
    if ((profile->distinct == 1 && filled > 2) || alike > 0.6 ||
        (named == 0 &&
         (variety < 0.02 || name_score(name, NAME_CATEGORY) > 0 || profile->fill < MOST)))
        return 0;
    /* A thing's own name comes before its town, and a short title before a paragraph. */
    if (named >= NAMED_AS_NAME && named < NAME_EXACT && name_score(name, NAME_IDENTIFIER) > 0 &&
        name_score(name, NAME_SETTING) == 0)
        named = NAME_EXACT + 6;
    bool is_poor =
        profile->kind == VALUES_PROSE ? named < NAMED_AS_LABEL : !profile_has_short_words(profile);
    return (named + 40 * sqrt(variety) + 6 * (strcasestr(name, "common") != NULL)) *
           (0.2 + profile->fill) * (names_destination(name) ? 0.5 : 1) * (1 - alike / 2) *
           (is_poor ? 0.25 : 1);
}

/* A moving thing is called by a name that goes with its id, and tells it from the others. */
static double name_of_thing_score(const Evidence *evidence, int track, int column)
{
    const char *name = evidence->table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    unsigned things = profile_of(evidence->profiles, track)->distinct;
    int named = name_score(name, NAME_TEXT);
    if (column == track)
        return name_score(name, NAME_THING) == 100 ? 200 : 1;
    return named >= NAMED_AS_NAME && name_score(name, NAME_IDENTIFIER) > 0 &&
                   profile->distinct <= things && 2 * profile->distinct > things &&
                   (things > 1 || named >= NAME_EXACT)
               ? named * profile->fill
               : 0;
}

/* A place is called by words that go with it, and tell it from the others. */
static double name_of_place_score(const Evidence *evidence,
                                  const Interpretation *so_far G_GNUC_UNUSED, int column)
{
    const Table *table = evidence->table;
    const char *name = table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    unsigned places = evidence->whereabouts.place_count;
    if (table->reader->was_wide)
        return column == table->column_count - 3 - 2 * table->reader->has_geometry;
    if (table->reader->placing && g_str_equal(name, PLACE_NAME_COLUMN))
        return 20000;
    if (table->reader->placed_among && column == table->reader->place_column &&
        profile->phrases > MOST && profile->distinct >= 0.9 * places)
        return 10000;
    /* Where every place has its own words, a stray spelling is forgiven. */
    if (!profile_has_short_words(profile) || profile->fill < MOST ||
        column_constancy(table, column, &evidence->whereabouts) <
            (profile->distinct >= places ? 0.6 : 0.9))
        return 0;
    /* Many a county shares its name with another. */
    return 2000 * lesser(1, profile->distinct / (0.5 * places)) +
           100 * lesser(1, (double)profile->distinct / places) + name_score(name, NAME_TEXT) / 2.0 -
           50 * (name_score(name, NAME_QUALIFIER) > 0) + 80 * profile->phrases;
}

double label_score(const Evidence *evidence, const Interpretation *so_far, int column)
{
    const RowReader *reader = evidence->table->reader;
    if (so_far->track != NO_COLUMN)
        return name_of_thing_score(evidence, so_far->track, column);
    /* The middle of a state is not where an airport is. */
    if (places_have_areas(reader->placed_among))
        return name_of_place_score(evidence, so_far, column) +
               CONVINCING * (column == reader->place_column);
    return name_of_event_score(evidence, column);
}

static double name_of_side_score(const Evidence *evidence, int column, bool is_end)
{
    const char *name = evidence->table->columns[column];
    bool is_of_side = is_end ? names_destination(name) : names_origin(name);
    const Profile *profile = profile_of(evidence->profiles, column);
    return is_of_side && profile_has_short_words(profile) && profile->words > MOST
               ? 1 + name_score(name, NAME_TEXT)
               : 0;
}

static double name_of_start_score(const Evidence *evidence,
                                  const Interpretation *so_far G_GNUC_UNUSED, int column)
{
    return name_of_side_score(evidence, column, false);
}

static double name_of_end_score(const Evidence *evidence,
                                const Interpretation *so_far G_GNUC_UNUSED, int column)
{
    return name_of_side_score(evidence, column, true);
}

/* NULL for a name that a template cannot have. */
static const char *field_name(const Table *table, int column)
{
    return column == NO_COLUMN || strpbrk(table->columns[column], "{}") ? NULL
                                                                        : table->columns[column];
}

static char *composed_source(const Evidence *evidence, const Interpretation *whole)
{
    /* A name may be the colour as well. */
    Interpretation uncoloured = *whole;
    uncoloured.category = NO_COLUMN;
    const Interpretation *interpretation = &uncoloured;
    const Table *table = evidence->table;
    if (interpretation->kind == KIND_TRIPS) {
        const char *start = field_name(table,
                                       best_column(evidence, interpretation, name_of_start_score)),
                   *end =
                       field_name(table, best_column(evidence, interpretation, name_of_end_score));
        return start && end && start != end
                   ? g_strdup_printf("{%s}" TEMPLATE_ARROW "{%s}", start, end)
                   : NULL;
    }
    const char *value = field_name(table, interpretation->weight);
    if (!value || !describes_places(evidence, interpretation))
        return NULL;
    const char *place =
        field_name(table, best_column(evidence, interpretation, name_of_place_score));
    return place ? g_strdup_printf("{%s} {%s:short}", place, value)
                 : g_strdup_printf("{%s:short}", value);
}

bool label_is_composed(const Evidence *evidence, const Interpretation *interpretation)
{
    g_autofree char *source = composed_source(evidence, interpretation);
    return source != NULL;
}

static bool starts_with_magnitude(const char *cell)
{
    return g_str_has_prefix(cell, "M ") && g_ascii_isdigit(cell[2 + (cell[2] == '-')]);
}

static bool has_depth(const Table *table)
{
    for (int column = 0; column < table->column_count; column++) {
        if (name_score(table->columns[column], NAME_DEPTH) >= NAME_AFFIX)
            return true;
    }
    return false;
}

/* A magnitude or a price is what a reader asks of such a row first, so it goes into the label. */
char *label_source(const Evidence *evidence, const Interpretation *interpretation)
{
    const Table *table = evidence->table;
    int column = interpretation->text;
    char *composed = column == NO_COLUMN ? composed_source(evidence, interpretation) : NULL;
    if (composed)
        return composed;
    const char *text = field_name(table, column),
               *weight = field_name(table, interpretation->weight);
    if (!weight || (column != NO_COLUMN &&
                    (!text || table_share(table, column, starts_with_magnitude) > MOST)))
        return column == NO_COLUMN ? NULL : g_strdup(table->columns[column]);
    if (name_score(weight, NAME_PRICE) >= NAME_AFFIX && interpretation->track == NO_COLUMN)
        return text ? g_strdup_printf("{%s} {%s:short}", text, weight)
                    : g_strdup_printf("{%s:short}", weight);
    if (name_score(weight, NAME_MAGNITUDE) < NAME_AFFIX)
        return g_strdup(text);
    /* Hail, tornadoes and megawatts have such headings too, and take no M. */
    const Profile *profile = profile_of(evidence->profiles, interpretation->weight);
    bool could_be_quakes = profile->median <= HIGHEST_MAGNITUDE &&
                           (!profile->is_whole || table->sample->len < FEW_ROWS);
    g_autofree char *title = title_of_column(weight);
    if (!could_be_quakes || (!has_depth(table) && text))
        return text ? g_strdup_printf("{%s} ({%s})", text, weight)
                    : g_strdup_printf("%s {%s:short}", title, weight);
    return text ? g_strdup_printf("M {%s:.1} {%s}", weight, text)
                : g_strdup_printf("M {%s:.1}", weight);
}
