#include "detect/steps.h"
#include "parse/column_names.h"
#include "parse/decimal.h"

#include <inttypes.h>
#include <math.h>

#define MOST 0.5

static const TimeFormat ANY_TEXT = {.order = ORDER_DAY_FIRST};

static bool is_date_text(const char *cell)
{
    WrittenTime time;
    return time_parse(cell, ANY_TEXT, &time);
}

static bool has_own_clock(const char *cell)
{
    WrittenTime time;
    return time_parse(cell, ANY_TEXT, &time) && time.has_clock && time.time % DAY != 0;
}

static bool is_clock(const char *cell)
{
    WrittenTime time;
    return clock_parse(cell, 6, &time) || clock_parse(cell, 4, &time);
}

/* Spreadsheets give a bare time of day the date on which their calendar starts. */
static bool is_real_date(const char *cell)
{
    return is_date_text(cell) && !g_str_has_prefix(cell, "1899") &&
           !g_str_has_prefix(cell, "1900-01-00");
}

static bool is_month(const char *cell)
{
    int month;
    return month_parse(cell, &month);
}

static bool is_likely_year(const char *cell)
{
    double year;
    return decimal_parse(cell, 0, &year) && (year < 0 || (year >= 1000 && year <= 2100));
}

/* By the vote of the column's numbers. A Unix time can look like 20210614 by chance, but not
 * always. */
static TimeNumbers numbers_in(const Table *table, int column)
{
    unsigned votes[NUMBERS_UNIX_NS + 1] = {0};
    TimeNumbers winner = NUMBERS_NOT_TIMES;
    for (unsigned i = 0; i < table->sample->len; i++) {
        double number;
        if (!decimal_parse(table_cell(table, i, column), 0, &number))
            continue;
        TimeNumbers guess = time_numbers_guess(number);
        winner = ++votes[guess] > votes[winner] ? guess : winner;
    }
    return table_share(table, column, is_decimal) > MOST ? winner : NUMBERS_NOT_TIMES;
}

static int date_score(const Table *table, int column)
{
    const char *name = table->columns[column];
    int score = MAX(name_score(name, NAME_TIME),
                    MAX(name_score(name, NAME_START), name_score(name, NAME_END)) / 2);
    if (table_share(table, column, is_real_date) > MOST)
        return score + 60;
    TimeNumbers numbers = score >= NAME_AFFIX ? numbers_in(table, column) : NUMBERS_NOT_TIMES;
    if (numbers == NUMBERS_YEARS)
        return score >= NAME_EXACT && name_score(name, NAME_CLOCK) == 0 &&
                       table_share(table, column, is_likely_year) > MOST
                   ? 1
                   : 0;
    if (numbers == NUMBERS_SERIAL && name_score(name, NAME_CLOCK) > 0 &&
        name_score(name, NAME_TIME) < NAME_EXACT)
        return 0; /* "travel_time" in seconds */
    return numbers == NUMBERS_NOT_TIMES ? 0 : score + (numbers == NUMBERS_SERIAL ? 10 : 40);
}

static bool names_end(const char *name)
{
    return name_score(name, NAME_END) > 0 && name_score(name, NAME_START) == 0;
}

static int find_date(const Mapping *mapping, const Table *table, bool end)
{
    int best = NO_COLUMN;
    double best_score = 0;
    for (int column = 0; column < table->column_count; column++) {
        const char *name = table->columns[column];
        bool bookkeeping = name_score(name, NAME_BOOKKEEPING) > 0;
        if (mapping_uses(mapping, column) || (end && (!names_end(name) || bookkeeping)))
            continue;
        double score = date_score(table, column);
        if (score == 0)
            continue;
        score += 20 * (name_score(name, NAME_START) > 0) + 45 * (name_score(name, NAME_EVENT) > 0);
        score *= 0.5 + table_fill(table, column);
        score /= bookkeeping || (!end && names_end(name)) ? 10 : 1;
        if (score > best_score) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static bool tells_time_of_day_for(const Table *table, int column, int date)
{
    TimeFormat format = {.numbers = numbers_in(table, column)};
    unsigned agreeing = 0;
    for (unsigned i = 0; i < table->sample->len; i++) {
        bool agrees = false;
        for (format.order = ORDER_DAY_FIRST; format.order <= ORDER_MONTH_FIRST; format.order++) {
            WrittenTime day, moment;
            agrees |=
                time_parse(table_cell(table, i, column), format, &moment) &&
                time_parse(table_cell(table, i, date), (TimeFormat){.order = format.order}, &day) &&
                moment.time > day.time && moment.time < day.time + DAY;
        }
        agreeing += agrees;
    }
    return agreeing > 0.9 * table->sample->len;
}

/* A bare date yields to a column that is named as a time, and has the same days with their hours.
 */
static int most_precise(const Mapping *mapping, const Table *table, int date)
{
    for (int column = 0; column < table->column_count; column++) {
        if (name_score(table->columns[column], NAME_TIME) >= NAME_EXACT &&
            !mapping_uses(mapping, column) && tells_time_of_day_for(table, column, date))
            return column;
    }
    return date;
}

static int find_named(const Mapping *mapping, const Table *table, NameKind kind, CellTest *test,
                      bool end)
{
    int best = NO_COLUMN, best_score = NAME_AFFIX - 1;
    for (int column = 0; column < table->column_count; column++) {
        const char *name = table->columns[column];
        int score = name_score(name, kind);
        /* Of partial names, "iyear" and "event_day" are parts of the date; "day_of_week" is not. */
        bool misleading =
            score < NAME_EXACT && (strcasestr(name, "week") || strcasestr(name, "of") ||
                                   name_score(name, NAME_BOOKKEEPING));
        if (score > best_score && !misleading && names_end(name) == end &&
            !mapping_uses(mapping, column) && table_share(table, column, test) > MOST) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static bool is_clock_text(const char *cell)
{
    return !is_decimal(cell) && is_clock(cell);
}

/* Bare numbers under a name like "wait_time" are no time of day, unless the date is its namesake.
 */
static int find_clock(const Mapping *mapping, const Table *table, const TimeColumns *time, bool end)
{
    int column = find_named(mapping, table, NAME_CLOCK, is_clock, end);
    if (column == NO_COLUMN || table_share(table, column, is_clock_text) > MOST ||
        name_score(table->columns[column], NAME_CLOCK) >= NAME_EXACT)
        return column;
    const char *name = table->columns[column],
               *date = time->date == NO_COLUMN ? "" : table->columns[time->date];
    bool namesake = g_ascii_strncasecmp(name, date, 3) == 0 ||
                    (strlen(name) > 3 && strlen(date) > 3 &&
                     g_ascii_strcasecmp(name + strlen(name) - 3, date + strlen(date) - 3) == 0);
    return namesake ? column : find_named(mapping, table, NAME_CLOCK, is_clock_text, end);
}

static void find_parts(Mapping *mapping, const Table *table, TimePart first)
{
    for (TimePart part = first; part < PART_COUNT; part++) {
        int column = find_named(mapping, table, (NameKind)(NAME_YEAR + part),
                                part == PART_MONTH ? is_month : is_decimal, false);
        if (column == NO_COLUMN ||
            (part == PART_YEAR && name_score(table->columns[column], NAME_YEAR) < NAME_EXACT &&
             table_share(table, column, is_likely_year) <= MOST))
            return;
        mapping->time.parts[part] = column;
    }
}

static void guess_time(Mapping *mapping, const Table *table, TimeColumns *time, bool end)
{
    int date = find_date(mapping, table, end);
    if (date != NO_COLUMN && !end && table_share(table, date, has_own_clock) == 0)
        date = most_precise(mapping, table, date);
    bool weak = date == NO_COLUMN || name_score(table->columns[date], NAME_BOOKKEEPING) > 0 ||
                table_fill(table, date) < MOST || numbers_in(table, date) == NUMBERS_YEARS;
    if (weak && !end)
        find_parts(mapping, table, PART_YEAR);
    if (time->parts[PART_YEAR] == NO_COLUMN)
        time->date = date;
    bool wants_clock = time->date != NO_COLUMN ? table_share(table, date, has_own_clock) == 0 &&
                                                     numbers_in(table, date) < NUMBERS_UNIX_S
                                               : time->parts[PART_DAY] != NO_COLUMN &&
                                                     time->parts[PART_HOUR] == NO_COLUMN;
    if (wants_clock && !end && time->date != NO_COLUMN &&
        find_named(mapping, table, NAME_MINUTE, is_decimal, false) != NO_COLUMN)
        find_parts(mapping, table, PART_HOUR);
    if (wants_clock && time->parts[PART_HOUR] == NO_COLUMN)
        time->clock = find_clock(mapping, table, time,
                                 time->date != NO_COLUMN && names_end(table->columns[date]));
}

/* One column; a date and a time of day; or year, month, day and so on. */
static gboolean take_given(const Table *table, Role role, const char *given, TimeColumns *time,
                           GError **error)
{
    time->date = table_find(table, given);
    if (time->date != NO_COLUMN)
        return TRUE;
    g_auto(GStrv) names = g_strsplit(given, ",", PART_COUNT);
    int columns[PART_COUNT] = {0}, count = 0;
    for (; names[count]; count++) {
        if (!table_require(table, role_name(role), names[count], &columns[count], error))
            return FALSE;
    }
    int first_part = numbers_in(table, columns[0]) == NUMBERS_YEARS ? PART_YEAR : PART_HOUR;
    if (first_part == PART_HOUR)
        time->date = columns[0];
    for (int i = first_part == PART_HOUR, part = first_part; i < count && part < PART_COUNT;
         i++, part++) {
        if (part == PART_HOUR && i == count - 1)
            time->clock = columns[i];
        else
            time->parts[part] = columns[i];
    }
    return TRUE;
}

static int clock_digits_in(const Table *table, int column)
{
    double largest = 0, number;
    size_t longest = 0;
    for (unsigned i = 0; i < table->sample->len; i++) {
        const char *cell = table_cell(table, i, column);
        if (is_clock(cell) && decimal_parse(cell, 0, &number) && number != 9999 && number != 99) {
            largest = fmax(largest, number);
            longest = MAX(longest, strspn(cell, "0123456789"));
        }
    }
    return largest > 2400 || longest > 4 ? 6 : largest > 24 || longest > 2 ? 4 : 2;
}

static void apply_date_format(TimeFormat *format, const char *given)
{
    static const char *const NUMBERS[] = {"",     "year",    "compact", "serial",
                                          "unix", "unix-ms", "unix-us", "unix-ns"};
    for (size_t i = 0; i < G_N_ELEMENTS(NUMBERS); i++) {
        if (g_str_equal(given, NUMBERS[i]) || (i == NUMBERS_UNIX_S && g_str_equal(given, "%s"))) {
            format->numbers = (TimeNumbers)i;
            return;
        }
    }
    const char *day = strstr(given, "%d") ? strstr(given, "%d") : strstr(given, "%e"),
               *month = strstr(given, "%m");
    format->pattern = given;
    if (day && month)
        format->order = day < month ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
}

static gboolean detect_time(Mapping *mapping, const Table *table, const ImportOptions *options,
                            Role role, GError **error)
{
    TimeColumns *time = role == ROLE_TIME ? &mapping->time : &mapping->until;
    const char *given = options->columns[role];
    if (role_is_off(table, options, role) ||
        (role == ROLE_UNTIL && !time_columns_used(&mapping->time)) || (!given && mapping->atlas))
        return TRUE;
    if (given && !take_given(table, role, given, time, error))
        return FALSE;
    if (!given)
        guess_time(mapping, table, time, role == ROLE_UNTIL);
    /* A pattern may make sense of a column that nothing else does. */
    if (!given && role == ROLE_TIME && options->date_format && !time_columns_used(time))
        time->date = find_named(mapping, table, NAME_TIME, cell_has_digit, false);
    if (time->clock != NO_COLUMN)
        time->clock_digits = clock_digits_in(table, time->clock);
    if (time->date != NO_COLUMN)
        time->format.numbers = numbers_in(table, time->date);
    if (options->date_format)
        apply_date_format(&time->format, options->date_format);
    return TRUE;
}

static void note_unread_time(Mapping *mapping, const Table *table, GString *notes)
{
    int column = find_named(mapping, table, NAME_TIME, cell_has_digit, false);
    if (column == NO_COLUMN)
        return;
    const SampleRow *example = table_example(table, column);
    g_string_append_printf(notes,
                           "\"%s\" could not be read as dates (%s %" PRId64
                           ": %s); --time and --date-format can say how.\n",
                           table->columns[column], table->reader->line_word, example->line,
                           example->cells[column]);
    mapping->unsure = true;
}

gboolean detect_times(Mapping *mapping, const Table *table, const ImportOptions *options,
                      GString *notes, GError **error)
{
    if (!detect_time(mapping, table, options, ROLE_TIME, error) ||
        !detect_time(mapping, table, options, ROLE_UNTIL, error))
        return FALSE;
    if (!time_columns_used(&mapping->time) && !mapping->atlas && !options->columns[ROLE_TIME])
        note_unread_time(mapping, table, notes);
    if (mapping->time.format.numbers == NUMBERS_SERIAL)
        g_string_append(notes, "The times were read as a spreadsheet's serial dates; --date-format "
                               "unix reads them as seconds.\n");
    return TRUE;
}
