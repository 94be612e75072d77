/* The columns for a label's text, category and weight. */
#include "detect/spelling.h"
#include "detect/steps.h"
#include "parse/column_names.h"
#include "parse/coordinates.h"
#include "parse/decimal.h"

#include <math.h>

#define MOST 0.5
enum { MAX_NAMED_CATEGORIES = 60, MAX_UNNAMED_CATEGORIES = 10 };

typedef double Scorer(const Table *table, int column);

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

static double text_score(const Table *table, int column)
{
    const char *name = table->columns[column];
    int named = name_score(name, NAME_TEXT);
    if (named < NAME_EXACT &&
        (name_score(name, NAME_QUALIFIER) > 0 || is_part_of_date(table, column)))
        return 0;
    double fill = table_fill(table, column);
    if (fill == 0 || (named < 96 && table_share(table, column,
                                                named >= NAME_EXACT ? is_no_number_or_place
                                                : named             ? is_words
                                                                    : is_phrase) <= MOST))
        return 0;
    double variety = table_distinct(table, column) / (fill * table->sample->len);
    if (named == 0 && (variety < 0.02 || name_score(name, NAME_CATEGORY) > 0 || fill < MOST))
        return 0;
    return (named + 40 * sqrt(variety)) * (0.2 + fill);
}

static double category_score(const Table *table, int column)
{
    const char *name = table->columns[column];
    int named = name_score(name, NAME_CATEGORY);
    double fill = table_fill(table, column), distinct = table_distinct(table, column);
    if (named == 100 && fill > 0)
        return 1000;
    if (fill < MOST ||
        (named < NAME_EXACT && (name_score(name, NAME_QUALIFIER) > 0 || distinct < 2)))
        return 0;
    if (named >= NAME_AFFIX)
        return distinct <= MAX_NAMED_CATEGORIES ? named + fill : 0;
    bool repeats = distinct <= MAX_UNNAMED_CATEGORIES && 4 * distinct <= table->sample->len;
    return repeats && table_share(table, column, is_words) > 0.9 ? fill + distinct / 100 : 0;
}

static double weight_score(const Table *table, int column)
{
    const char *name = table->columns[column];
    int named = name_score(name, NAME_WEIGHT);
    if (named < NAME_AFFIX || name_score(name, NAME_QUALIFIER) > 0 ||
        table_share(table, column, is_decimal) <= MOST)
        return 0;
    double fill = table_fill(table, column);
    return named >= 96 || (fill > MOST && table_distinct(table, column) > 1) ? named + fill : 0;
}

static gboolean choose(Mapping *mapping, const Table *table, const ImportOptions *options,
                       Role role, Scorer *scorer, int *chosen, GError **error)
{
    if (role_is_off(table, options, role))
        return TRUE;
    if (options->columns[role])
        return table_require(table, role_name(role), options->columns[role], chosen, error);
    if (mapping->is_export) {
        *chosen = table_find(table, role_name(role));
        return TRUE;
    }
    int best = NO_COLUMN;
    double best_score = 0;
    for (int i = 0; scorer && !mapping->atlas && i < table->column_count; i++) {
        int column = table->by_name[i];
        double score = mapping_uses(mapping, column) ? 0 : scorer(table, column);
        if (score > best_score) {
            best = column;
            best_score = score;
        }
    }
    *chosen = best;
    return TRUE;
}

static char mark_shown_in(const Table *table, int column)
{
    for (unsigned i = 0; column != NO_COLUMN && i < table->sample->len; i++) {
        const char *cell = table_cell(table, i, column);
        if (is_decimal(cell) && decimal_mark_shown(cell))
            return decimal_mark_shown(cell);
    }
    return 0;
}

/* Where 1,234 could be either, the coordinates show which mark the file uses. */
static void study_weights(Mapping *mapping, const Table *table)
{
    mapping->weight_mark = mark_shown_in(table, mapping->weight);
    if (!mapping->weight_mark)
        mapping->weight_mark = mark_shown_in(table, mapping->lon) == ',' ? ',' : '.';
    mapping->least_weight = 1;
    for (unsigned i = 0; i < table->sample->len; i++) {
        double weight;
        if (decimal_parse(table_cell(table, i, mapping->weight), mapping->weight_mark, &weight) &&
            weight > 1e-15)
            mapping->least_weight = fmin(mapping->least_weight, weight);
    }
}

gboolean detect_content(Mapping *mapping, const Table *table, const ImportOptions *options,
                        GError **error)
{
    if (!choose(mapping, table, options, ROLE_WEIGHT, weight_score, &mapping->weight, error) ||
        !choose(mapping, table, options, ROLE_TEXT, text_score, &mapping->text, error) ||
        !choose(mapping, table, options, ROLE_CATEGORY, category_score, &mapping->category,
                error) ||
        !choose(mapping, table, options, ROLE_ID, NULL, &mapping->id, error))
        return FALSE;
    if (mapping->weight != NO_COLUMN)
        study_weights(mapping, table);
    if (mapping->category != NO_COLUMN && !mapping->is_export)
        mapping->spellings = spellings_learn(table, mapping->category);
    return TRUE;
}
