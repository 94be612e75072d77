#include "ingest/detect/profile.h"

#include "base/number.h"
#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"
#include "base/parse/ordering.h"
#include "base/parse/time_text.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

#define MOST 0.8
enum {
    SHORTEST_PROSE = 70,
    MOST_CATEGORIES = 60,
    MONTHS = 12,
    FEWEST_TO_NUMBER = 8,
    FEWEST_TO_RISE = 20
};
enum { CELLS_TRIED = 200, SHORTEST_PHRASE = 4, FEWEST_TO_STAND_APART_FROM = 6 };

struct Profiles {
    const Table *table;
    char decimal_mark;
    Profile *columns;
    bool *is_known;
};

Profiles *profiles_new(const Table *table, char decimal_mark)
{
    size_t count = (size_t)table->column_count;
    Profiles profiles = {table, decimal_mark, g_new0(Profile, count), g_new0(bool, count)};
    return g_memdup2(&profiles, sizeof profiles);
}

void profiles_free(Profiles *profiles)
{
    for (int i = 0; i < profiles->table->column_count; i++)
        g_free(profiles->columns[i].values);
    g_free(profiles->columns);
    g_free(profiles->is_known);
    g_free(profiles);
}

/* A number that is padded is no amount. */
static bool is_padded(const char *cell)
{
    return *cell == '0' && g_ascii_isdigit(cell[1]);
}

static bool is_code(const char *cell)
{
    size_t digits = 0, length = 0;
    for (; cell[length]; length++)
        digits += g_ascii_isdigit(cell[length]);
    return 2 * digits >= length || strstr(cell, "://");
}

static bool is_date(const char *cell)
{
    return cell_has_digit(cell) && time_parse(cell, (TimeFormat){0}, &(WrittenTime){0});
}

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
    return letters > digits && !strstr(cell, "://") && !g_str_has_prefix(cell, "www.") &&
           !strchr("{[", *cell) &&
           (digits == 0 || (!point_parse(cell, false, &place) && !is_wkt_shape(cell) &&
                            !time_parse(cell, (TimeFormat){0}, &time)));
}

static bool is_prose(const char *cell)
{
    return g_utf8_strlen(cell, -1) >= SHORTEST_PROSE;
}

static bool names_months_or_weekdays(const Table *table, int column)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned row = 0; row < table->sample->len; row++)
        g_hash_table_add(seen, (char *)table_cell(table, row, column));
    unsigned count;
    g_autofree const char **names = (const char **)g_hash_table_get_keys_as_array(seen, &count);
    double ranks[MONTHS + 1];
    Ordering ordering = ordering_of(names, count, ranks);
    return ordering == BY_MONTH || ordering == BY_WEEKDAY;
}

/* Returns the share of dates. Reading a cell as one is slow, so only some are tried. */
static double study_words(const Table *table, int column, Profile *profile)
{
    unsigned stride = 1 + (unsigned)(profile->fill * table->sample->len) / CELLS_TRIED, filled = 0;
    double tried = 0, dates = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        const char *cell = table_cell(table, row, column);
        /* By chance, as the rows may come in a cycle. */
        if (cell_is_missing(cell) || (filled++ > 0 && hash_mix(row) % stride != 0))
            continue;
        bool are_words = is_words(cell);
        tried++;
        profile->words += are_words;
        profile->phrases += are_words && strlen(cell) >= SHORTEST_PHRASE;
        dates += !are_words && !is_decimal(cell) && is_date(cell);
    }
    profile->words /= MAX(tried, 1);
    profile->phrases /= MAX(tried, 1);
    return dates / MAX(tried, 1);
}

static ValuesKind kind_of(const Table *table, int column, const Profile *profile, double dates)
{
    if (profile->fill == 0)
        return VALUES_NONE;
    if (table_share(table, column, is_decimal) > MOST)
        return table_share(table, column, is_padded) == 0 ? VALUES_NUMBER : VALUES_CODE;
    if (dates > 0.5 || (profile->distinct <= MONTHS && names_months_or_weekdays(table, column)))
        return VALUES_DATE;
    if (table_share(table, column, is_code) > 0.5)
        return VALUES_CODE;
    if (table_share(table, column, is_prose) > 0.5)
        return VALUES_PROSE;
    return profile->distinct <= MOST_CATEGORIES && 4 * profile->distinct <= table->sample->len
               ? VALUES_CATEGORY
               : VALUES_NAME;
}

/* As telephone numbers and long ids are. Amounts so large differ in length, or are round. */
static bool are_long_and_of_one_length(const double *sorted, size_t count)
{
    enum { FEWEST_DIGITS = 9 };
    if (count == 0)
        return false;
    double digits = floor(log10(sorted[count / 2])) + 1;
    size_t alike = 0;
    for (size_t i = 0; i < count; i++)
        alike += floor(log10(sorted[i])) + 1 == digits && fmod(sorted[i], 1000) != 0;
    return digits >= FEWEST_DIGITS && (double)alike >= 0.7 * (double)count;
}

/* Row after row, as ids do that have gaps. */
static bool only_rise(const Profile *profile, size_t rows)
{
    bool rise = rows >= FEWEST_TO_RISE;
    for (size_t row = 1; rise && row < rows; row++)
        rise = profile->values[row] > profile->values[row - 1];
    return rise;
}

static bool is_numbering(const Profile *profile, size_t count)
{
    double low = profile->numbers.low, high = profile->numbers.high;
    bool are_years = low >= 1800 && high <= 2100, are_alike = low >= 1000 && high < 1.1 * low,
         are_serial = profile->distinct == count && high - low < 1.5 * (double)count;
    return profile->is_whole &&
           (are_years || (count >= FEWEST_TO_NUMBER && (are_alike || are_serial)));
}

/* Further below the least positive number than any two of those are apart. */
static bool zero_stands_apart(const Profile *profile, const double *positives, size_t count)
{
    double widest_gap = profile->is_whole;
    for (size_t i = 1; i < count; i++)
        widest_gap = greater(widest_gap, positives[i] - positives[i - 1]);
    return profile->numbers.low == 0 && count > 0 &&
           profile->distinct > FEWEST_TO_STAND_APART_FROM && positives[0] > widest_gap &&
           positives[0] > positives[count - 1] / 10;
}

static void study_numbers(const Profiles *profiles, int column, Profile *profile)
{
    const Table *table = profiles->table;
    size_t rows = table->sample->len, count = 0, positives = 0;
    bool has_numbers = table_share(table, column, is_decimal) > 0;
    g_autofree const char **cells = g_new0(const char *, rows);
    g_autofree double *sorted = g_new0(double, rows);
    for (unsigned row = 0; row < rows; row++)
        cells[row] = has_numbers ? table_cell(table, row, column) : "";
    profile->values = g_new0(double, rows);
    profile->numbers = number_column_learn(cells, rows, profiles->decimal_mark, profile->values);
    profile->is_whole = true;
    for (size_t row = 0; row < rows; row++) {
        double value = profile->values[row] =
            number_column_value(&profile->numbers, profile->values[row]);
        count += isnan(value) ? 0U : 1U;
        profile->is_whole &= isnan(value) || value == floor(value);
        sorted[positives] = value;
        positives += value > 0;
    }
    doubles_sort(sorted, positives);
    profile->is_numbering = is_numbering(profile, count) ||
                            (profile->is_whole && are_long_and_of_one_length(sorted, positives));
    profile->only_rises = only_rise(profile, rows);
    profile->has_odd_zeros = zero_stands_apart(profile, sorted, positives);
    profile->median = positives ? sorted[positives / 2] : 0;
    profile->spread = positives ? sorted[positives - 1 - positives / 50] / profile->median : 1;
    if (profile->kind == VALUES_NUMBER)
        profile->fill = (double)count / (double)rows;
}

const Profile *profile_of(Profiles *profiles, int column)
{
    const Table *table = profiles->table;
    Profile *profile = &profiles->columns[column];
    if (profiles->is_known[column])
        return profile;
    profiles->is_known[column] = true;
    *profile =
        (Profile){.fill = table_fill(table, column), .distinct = table_distinct(table, column)};
    profile->kind = kind_of(table, column, profile, study_words(table, column, profile));
    study_numbers(profiles, column, profile);
    return profile;
}

char profile_decimal_mark(const Table *table, int column)
{
    for (unsigned row = 0; row < table->sample->len; row++) {
        const char *cell = table_cell(table, row, column);
        if (is_decimal(cell) && decimal_mark_shown(cell))
            return decimal_mark_shown(cell);
    }
    return '.';
}
