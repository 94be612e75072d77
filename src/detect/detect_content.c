/* The columns for a label's text, category and weight. */

#include "detect/spelling.h"
#include "detect/steps.h"
#include "parse/column_names.h"
#include "parse/coordinates.h"
#include "parse/decimal.h"
#include "profile/profile.h"

#include <math.h>
#include <string.h>

#define MOST 0.5
enum {
    MAX_NAMED_CATEGORIES = 60,
    MAX_KINDS_OF_EVENT = 400,
    COMPARED_ROWS = 500,
    MAX_UNNAMED_CATEGORIES = 10
};

typedef struct {
    Mapping *mapping;
    const Table *table;
    const ImportOptions *options;
    unsigned rows[COMPARED_ROWS], neighbours[COMPARED_ROWS],
        count; /* some rows, and the nearest to each */
} Content;

typedef double Scorer(const Content *content, int column);

/* Not a number, a link, a date, a place or a code that is mostly digits. */
static bool is_words(const char *cell)
{
    size_t letters = 0, digits = 0;
    for (const char *at = cell; *at; at = g_utf8_next_char(at)) {
        letters += (unsigned char)*at >= 0x80 || g_ascii_isalpha(*at);
        digits += g_ascii_isdigit(*at);
    }
    LonLat place;
    WrittenTime time;
    return letters > digits && !strstr(cell, "://") && !strchr("{[", *cell) &&
           !point_parse(cell, false, &place) && !is_wkt_shape(cell) &&
           !time_parse(cell, (TimeFormat){0}, &time);
}

static bool is_phrase(const char *cell)
{
    return strlen(cell) >= 4 && is_words(cell);
}

static bool is_no_number_or_place(const char *cell)
{
    LonLat place;
    return !is_decimal(cell) && !point_parse(cell, false, &place) && !is_wkt_shape(cell);
}

/* The names of months and weekdays say nothing that the timeline does not. */
static bool is_part_of_date(const Table *table, int column)
{
    const char *name = table->columns[column];
    return MAX(name_score(name, NAME_MONTH), name_score(name, NAME_DAY)) >= NAME_AFFIX &&
           table_distinct(table, column) <= 12;
}

static void find_neighbours(Content *content)
{
    const Table *table = content->table;
    g_autofree LonLat *places = mapping_sample_places(content->mapping, table);
    for (unsigned row = 0; row < table->sample->len;
         row += 1 + table->sample->len / COMPARED_ROWS) {
        double least = INFINITY;
        for (unsigned other = 0; other < table->sample->len; other++) {
            double distance = fabs(places[other].lon - places[row].lon) +
                              fabs(places[other].lat - places[row].lat);
            if (other != row && distance < least) {
                least = distance;
                content->neighbours[content->count] = other;
            }
        }
        content->rows[content->count] = row;
        content->count += isfinite(least);
    }
}

static double share_like_neighbour(const Content *content, int column)
{
    unsigned same = 0, filled = 0;
    for (unsigned i = 0; i < content->count; i++) {
        const char *cell = table_cell(content->table, content->rows[i], column);
        filled += *cell != '\0';
        same +=
            *cell && g_str_equal(cell, table_cell(content->table, content->neighbours[i], column));
    }
    return filled < 3 ? 0 : (double)same / filled;
}

static double text_score(const Content *content, int column)
{
    const Table *table = content->table;
    const char *name = table->columns[column];
    int named = name_score(name, NAME_TEXT);
    if (named < NAME_EXACT &&
        (name_score(name, NAME_QUALIFIER) > 0 || is_part_of_date(table, column)))
        return 0;
    double fill = table_fill(table, column), distinct = table_distinct(table, column);
    if (fill == 0 || (named < 96 && table_share(table, column,
                                                named >= NAME_EXACT ? is_no_number_or_place
                                                : named             ? is_words
                                                                    : is_phrase) <= MOST))
        return 0;
    double variety = distinct / (fill * table->sample->len),
           alike = share_like_neighbour(content, column);
    if ((distinct == 1 && fill * table->sample->len > 2) || alike > 0.6 ||
        (named == 0 && (variety < 0.02 || name_score(name, NAME_CATEGORY) > 0 || fill < MOST)))
        return 0;
    /* A thing's own name comes before its town, and a short title before a paragraph. */
    named = named >= 56 && named < NAME_EXACT && name_score(name, NAME_IDENTIFIER) > 0 &&
                    name_score(name, NAME_SETTING) == 0
                ? NAME_EXACT + 6
                : named;
    bool is_prose = named < 96 && profile_of(table, column).kind == VALUES_PROSE;
    return (named + 40 * sqrt(variety) + 6 * (strcasestr(name, "common") != NULL)) * (0.2 + fill) *
           (1 - alike / 2) * (is_prose ? 0.25 : 1);
}

/* A place is called by words that go with it, and tell it from the others. */
static double name_of_place_score(const Content *content, int column)
{
    const Table *table = content->table;
    const char *name = table->columns[column];
    Profile profile = profile_of(table, column);
    if (table->reader->was_wide)
        return column == table->column_count - 3 - 2 * table->reader->has_geometry;
    const int *place_of_row = content->mapping->place_of_row;
    unsigned places = 0;
    for (unsigned row = 0; row < table->sample->len; row++)
        places += place_of_row[row] == (int)row;
    /* Where every place has its own words, a stray spelling is forgiven. */
    if (profile.kind != VALUES_NAME || profile.fill < MOST ||
        profile_constancy(table, column, place_of_row) < (profile.distinct >= places ? 0.6 : 0.9))
        return 0;
    return 100.0 * MIN(profile.distinct, places) + name_score(name, NAME_TEXT) -
           50 * (name_score(name, NAME_QUALIFIER) > 0) + table_share(table, column, is_phrase);
}

static double trip_name_score(const Content *content, int column, NameKind side)
{
    const char *name = content->table->columns[column];
    return name_score(name, side) > 0 && profile_of(content->table, column).kind == VALUES_NAME &&
                   table_share(content->table, column, is_words) > MOST
               ? 1 + name_score(name, NAME_TEXT)
               : 0;
}

static double name_of_start_score(const Content *content, int column)
{
    return trip_name_score(content, column, NAME_START);
}

static double name_of_end_score(const Content *content, int column)
{
    return trip_name_score(content, column, NAME_END);
}

/* A moving thing is called by a name that goes with its id, and tells it from the others. */
static double name_of_thing_score(const Content *content, int column)
{
    const Table *table = content->table;
    const char *name = table->columns[column];
    int track = content->mapping->track;
    unsigned things = table_distinct(table, track), distinct = table_distinct(table, column);
    if (column == track)
        return name_score(name, NAME_THING) == 100 ? 200 : 1;
    return name_score(name, NAME_TEXT) >= 56 && name_score(name, NAME_IDENTIFIER) > 0 &&
                   distinct <= things && 2 * distinct > things &&
                   (things > 1 || name_score(name, NAME_TEXT) >= NAME_EXACT)
               ? name_score(name, NAME_TEXT) * table_fill(table, column)
               : 0;
}

static double named_category_score(const Content *content, int column)
{
    const Table *table = content->table;
    const char *name = table->columns[column];
    int named = name_score(name, NAME_CATEGORY);
    double fill = table_fill(table, column), distinct = table_distinct(table, column);
    bool of_event = name_score(name, NAME_KIND_OF_EVENT) > 0;
    if (named == 100 && fill > 0)
        return 1000;
    if (named < (of_event ? 1 : NAME_AFFIX) || fill < MOST ||
        distinct > (of_event ? MAX_KINDS_OF_EVENT : MAX_NAMED_CATEGORIES) ||
        (named < NAME_EXACT && (name_score(name, NAME_QUALIFIER) > 0 || distinct < 2)))
        return 0;
    /* What happened comes before where, and before what became of it. */
    return 100 + named + fill + 45 * of_event - 40 * (name_score(name, NAME_SETTING) > 0) -
           70 * (name_score(name, NAME_OUTCOME) > 0);
}

static double unnamed_category_score(const Content *content, int column)
{
    const Table *table = content->table;
    double fill = table_fill(table, column), distinct = table_distinct(table, column);
    bool repeats =
        distinct >= 2 && distinct <= MAX_UNNAMED_CATEGORIES && 4 * distinct <= table->sample->len;
    return repeats && fill >= MOST && column != content->mapping->track &&
                   !is_part_of_date(table, column) &&
                   name_score(table->columns[column], NAME_QUALIFIER) == 0 &&
                   table_share(table, column, is_words) > 0.9
               ? fill + distinct / 100
               : 0;
}

static double weight_score(const Content *content, int column)
{
    const Table *table = content->table;
    const char *name = table->columns[column];
    if (content->mapping->kind == KIND_READINGS)
        return reading_score(content->mapping, table, column);
    /* A total comes before its parts. */
    int named = name_score(name, NAME_WEIGHT);
    named = name_score(name, NAME_TOTAL) > 0 && named > 0 && named < 96 ? 95 : named;
    if (named < NAME_AFFIX || name_score(name, NAME_QUALIFIER) > 0 ||
        table_share(table, column, is_decimal) <= MOST)
        return 0;
    double fill = table_fill(table, column);
    return named >= 96 || (fill > MOST && table_distinct(table, column) > 1) ? named + fill : 0;
}

static int best_column(const Content *content, Scorer *scorer)
{
    const Table *table = content->table;
    int best = NO_COLUMN;
    double best_score = 0;
    for (int i = 0; !content->mapping->atlas && i < table->column_count; i++) {
        int column = table->by_name[i];
        double score = mapping_uses(content->mapping, column) ? 0 : scorer(content, column);
        if (score > best_score) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static gboolean choose(const Content *content, Role role, Scorer *scorer, int *chosen,
                       GError **error)
{
    const Table *table = content->table;
    const char *given = content->options->columns[role];
    if (role_is_off(table, content->options, role) || *chosen != NO_COLUMN)
        return TRUE;
    if (given)
        return table_require(table, role_name(role), given, chosen, error);
    *chosen = content->mapping->is_export ? table_find(table, role_name(role))
              : scorer                    ? best_column(content, scorer)
                                          : NO_COLUMN;
    return TRUE;
}

static bool starts_with_magnitude(const char *cell)
{
    return g_str_has_prefix(cell, "M ") && g_ascii_isdigit(cell[2 + (cell[2] == '-')]);
}

static bool has_column(const Table *table, NameKind kind)
{
    for (int column = 0; column < table->column_count; column++) {
        if (name_score(table->columns[column], kind) >= NAME_AFFIX)
            return true;
    }
    return false;
}

/* Puts the magnitude into the label, if the weight is one. */
static char *guessed_text(const Content *content)
{
    const Mapping *mapping = content->mapping;
    const Table *table = content->table;
    const char *text = mapping->text == NO_COLUMN ? NULL : table->columns[mapping->text],
               *weight = mapping->weight == NO_COLUMN ? "" : table->columns[mapping->weight];
    if (name_score(weight, NAME_MAGNITUDE) < NAME_AFFIX || strpbrk(weight, "{}") ||
        (text &&
         (strpbrk(text, "{}") || table_share(table, mapping->text, starts_with_magnitude) > MOST)))
        return g_strdup(text);
    /* Hail and wind have magnitudes too, which take no M. */
    if (!has_column(table, NAME_DEPTH) && text)
        return g_strdup_printf("{%s} ({%s})", text, weight);
    return text ? g_strdup_printf("M {%s:.1} {%s}", weight, text)
                : g_strdup_printf("M {%s:.1}", weight);
}

static char *text_of_kind(const Content *content)
{
    const Mapping *mapping = content->mapping;
    GStrv columns = content->table->columns;
    int start = mapping->kind == KIND_TRIPS ? best_column(content, name_of_start_score) : NO_COLUMN,
        end = start != NO_COLUMN ? best_column(content, name_of_end_score) : NO_COLUMN;
    if (end != NO_COLUMN && end != start && !strpbrk(columns[start], "{}") &&
        !strpbrk(columns[end], "{}"))
        return g_strdup_printf("{%s} → {%s}", columns[start], columns[end]);
    if (mapping->kind != KIND_READINGS || mapping->weight == NO_COLUMN)
        return NULL;
    int place = best_column(content, name_of_place_score);
    if (strpbrk(columns[mapping->weight], "{}") ||
        (place != NO_COLUMN && strpbrk(columns[place], "{}")))
        return NULL;
    return place == NO_COLUMN
               ? g_strdup_printf("{%s:short}", columns[mapping->weight])
               : g_strdup_printf("{%s} {%s:short}", columns[place], columns[mapping->weight]);
}

static gboolean choose_text(const Content *content, GError **error)
{
    Mapping *mapping = content->mapping;
    const Table *table = content->table;
    const char *given = content->options->columns[ROLE_TEXT];
    if (role_is_off(table, content->options, ROLE_TEXT))
        return TRUE;
    g_autofree char *of_kind = given ? NULL : text_of_kind(content);
    given = given ? given : of_kind;
    if (given)
        mapping->text = table_find(table, given);
    else
        choose(content, ROLE_TEXT, mapping->track == NO_COLUMN ? text_score : name_of_thing_score,
               &mapping->text, error);
    mapping->text_source = given && mapping->text == NO_COLUMN ? g_strdup(given)
                           : given ? g_strdup(table->columns[mapping->text])
                                   : guessed_text(content);
    /* Codes and the like, which have no name of a category, would make poor labels. */
    mapping->text_falls_back =
        !mapping->is_export &&
        (mapping->text_source || (mapping->category != NO_COLUMN &&
                                  table_share(table, mapping->category, is_phrase) > MOST));
    mapping->template =
        mapping->text_source ? template_parse(mapping->text_source, table->columns, error) : NULL;
    return !mapping->text_source || mapping->template || fail_at(error, "--text");
}

/* Where 1,234 could be either, the coordinates show which mark the file uses. */
static NumberColumn learn_numbers(const Mapping *mapping, const Table *table, int column)
{
    char mark = '.';
    if (mapping->lon != NO_COLUMN)
        mark = profile_numbers(table, mapping->lon, mark).mark;
    return profile_numbers(table, column, mark);
}

static void find_classes(Mapping *mapping, const Table *table)
{
    g_autofree double *values = g_new(double, table->sample->len);
    size_t count = 0;
    mapping->measurements = learn_numbers(mapping, table, mapping->category);
    for (unsigned row = 0; row < table->sample->len; row++) {
        values[count] =
            number_column_read(&mapping->measurements, table_cell(table, row, mapping->category));
        count += !isnan(values[count]) && (mapping->quantity == NO_COLUMN ||
                                           g_str_equal(table_cell(table, row, mapping->quantity),
                                                       table_cell(table, 0, mapping->quantity)));
    }
    mapping->classes =
        classes_for(values, table_share(table, mapping->category, is_decimal) > 0.9 ? count : 0);
}

gboolean detect_content(Mapping *mapping, const Table *table, const ImportOptions *options,
                        GError **error)
{
    Content content = {.mapping = mapping, .table = table, .options = options};
    find_neighbours(&content);
    if (!detect_kind(mapping, table, options, error) ||
        !choose(&content, ROLE_WEIGHT, weight_score, &mapping->weight, error))
        return FALSE;
    /* A reading's value is its colour too. */
    bool is_measured = mapping->kind == KIND_READINGS && !options->columns[ROLE_CATEGORY];
    mapping->category = is_measured ? mapping->weight : mapping->category;
    if (!choose(&content, ROLE_CATEGORY, named_category_score, &mapping->category, error) ||
        !choose_text(&content, error) ||
        !choose(&content, ROLE_CATEGORY, unnamed_category_score, &mapping->category, error) ||
        !choose(&content, ROLE_ID, NULL, &mapping->id, error))
        return FALSE;
    if (mapping->category != NO_COLUMN && (is_measured || options->columns[ROLE_CATEGORY]))
        find_classes(mapping, table);
    if (mapping->weight != NO_COLUMN)
        mapping->weights = learn_numbers(mapping, table, mapping->weight);
    if (mapping->weight != NO_COLUMN && mapping->template)
        template_know_numbers(mapping->template, mapping->weight, &mapping->weights);
    if (mapping->category != NO_COLUMN && !mapping->is_export && mapping->classes.count == 0)
        mapping->spellings = spellings_learn(table, mapping->category);
    return TRUE;
}
