/* The columns for a row's time and its end. */
#include "base/parse/column_names.h"
#include "base/parse/decimal.h"
#include "ingest/detect/steps.h"

#include <inttypes.h>
#include <math.h>

#define MOST 0.5

typedef struct {
    Mapping *mapping;
    const Table *table;
    TimeClues clues;
    TimeReading *readings; /* by column, each worked out when first needed */
    GString *notes;
} Detection;

static const TimeReading *reading_of(const Detection *detection, int column)
{
    TimeReading *reading = &detection->readings[column];
    if (reading->merit < 0)
        *reading = time_reading_best(detection->table, column, &detection->clues);
    return reading;
}

static int named(const Detection *detection, int column, NameKind kind)
{
    return name_score(detection->table->columns[column], kind);
}

static bool is_clock(const char *cell)
{
    WrittenTime time;
    return clock_parse(cell, 6, &time) || clock_parse(cell, 4, &time);
}

static bool is_clock_text(const char *cell)
{
    return !is_decimal(cell) && is_clock(cell);
}

/* Spreadsheets give a bare time of day the date on which their calendar starts. */
static bool is_clock_in_disguise(const char *cell)
{
    return g_str_has_prefix(cell, "1899") && strchr(cell, ':') && strstr(cell, "12");
}

static bool is_month(const char *cell)
{
    int month;
    return month_parse(cell, &month);
}

static bool is_minute(const char *cell)
{
    double minute;
    return decimal_parse(cell, 0, &minute) && minute >= 0 && minute < 61;
}

static bool is_likely_year(const char *cell)
{
    double year;
    return decimal_parse(cell, 0, &year) && (year < 0 || (year >= 1000 && year <= 2700));
}

/* Whether any of the column's times is not a whole number of `unit`s. */
static bool is_finer_than(const Detection *detection, int column, Seconds unit)
{
    TimeFormat format = reading_of(detection, column)->format;
    for (unsigned row = 0; row < detection->table->sample->len; row++) {
        WrittenTime time;
        if (time_parse(table_cell(detection->table, row, column), format, &time) &&
            time.has_clock && time.time % unit != 0)
            return true;
    }
    return false;
}

static double number_score(const Detection *detection, int column, int by_name)
{
    const TimeReading *reading = reading_of(detection, column);
    TimeNumbers numbers = reading->format.numbers;
    if (numbers == NUMBERS_YEARS)
        return by_name >= NAME_EXACT && named(detection, column, NAME_CLOCK) == 0 &&
                       table_share(detection->table, column, is_likely_year) > MOST
                   ? 1
                   : 0;
    bool is_moment =
        numbers == NUMBERS_SERIAL && is_finer_than(detection, column, DAY) &&
        MAX(named(detection, column, NAME_START), named(detection, column, NAME_END)) > 0;
    bool may_be_duration =
        !is_moment && named(detection, column, NAME_CLOCK) > 0 &&
        named(detection, column, NAME_TIME) < NAME_EXACT; /* "travel_time" in seconds */
    bool is_short =
        numbers == NUMBERS_SERIAL || numbers == NUMBERS_SHORT || numbers == NUMBERS_SHORT_YEAR_LAST;
    if ((is_short && may_be_duration) ||
        (reading->oddity != ODDITY_NONE &&
         (reading->oddity != ODDITY_FUTURE || reading->example > detection->clues.now + 50 * YEAR)))
        return 0;
    return by_name + (is_short ? 10 : 40);
}

static double date_score(const Detection *detection, int column)
{
    const Table *table = detection->table;
    int by_name =
        MAX(named(detection, column, NAME_TIME),
            MAX(named(detection, column, NAME_START), named(detection, column, NAME_END)) / 2);
    bool is_number = table_share(table, column, is_decimal) > MOST;
    if ((is_number && by_name < NAME_AFFIX) || table_share(table, column, cell_has_digit) <= MOST ||
        table_share(table, column, is_clock_in_disguise) > MOST)
        return 0;
    const TimeReading *reading = reading_of(detection, column);
    /* Version numbers and the like read as dates of the first centuries. */
    if (reading->share <= MOST ||
        (by_name == 0 && reading->oddity == ODDITY_ANCIENT && reading->example > -1970 * YEAR &&
         reading->format.calendar == NULL &&
         !strchr(table_example(table, column)->cells[column], '-')))
        return 0;
    return (is_number ? number_score(detection, column, by_name) : by_name + 60) *
           (reading->oddity == ODDITY_NONE ? 1 : 0.45);
}

static bool names_end(const char *name)
{
    return name_score(name, NAME_END) > 0 && name_score(name, NAME_START) == 0;
}

/* Such as that of a last review. As the time, it would drop the rows that lack it. */
static bool is_patchy_bookkeeping(const Detection *detection, int column)
{
    return named(detection, column, NAME_BOOKKEEPING) > 0 &&
           table_fill(detection->table, column) < 0.9;
}

static int find_date(const Detection *detection, bool end)
{
    const Table *table = detection->table;
    int best = NO_COLUMN;
    double best_score = 0;
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        const char *name = table->columns[column];
        bool bookkeeping = name_score(name, NAME_BOOKKEEPING) > 0;
        double score = mapping_uses(detection->mapping, column) ||
                               (end && (!names_end(name) || bookkeeping)) ||
                               is_patchy_bookkeeping(detection, column)
                           ? 0
                           : date_score(detection, column);
        if (score == 0)
            continue;
        score += 20 * (name_score(name, NAME_START) > 0) + 45 * (name_score(name, NAME_EVENT) > 0);
        score *= 0.5 + table_fill(table, column);
        /* One date for a whole table is most likely that of its making. */
        if (name_score(name, NAME_TIME) < NAME_EXACT && table->sample->len < SAMPLE_ROWS &&
            table->sample->len > 2 && table_distinct(table, column) == 1)
            score /= 3;
        score /= bookkeeping || (!end && names_end(name)) ? 10 : 1;
        /* Of two that are alike, the event comes before what follows from it. */
        if (score > best_score || (score == best_score && reading_of(detection, column)->mean <
                                                              reading_of(detection, best)->mean)) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static TimeColumns only_date(const Detection *detection, int column)
{
    TimeColumns columns = NO_TIME_COLUMNS;
    columns.date = column;
    columns.format = reading_of(detection, column)->format;
    return columns;
}

/* Whether the rows that have both have them on the same day, give or take the hours of a zone. */
static bool have_same_days(const Table *table, TimeColumns moments, TimeColumns days)
{
    unsigned both = 0, agreeing = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        bool read = false, agrees = false;
        for (DayOrder order = ORDER_DAY_FIRST; order <= ORDER_MONTH_FIRST; order++) {
            WrittenTime moment, day;
            moments.format.order = days.format.order = order;
            if (time_columns_read(&moments, table_sample_cells(table, row), &moment) >
                    TIME_READ_WITHOUT_CLOCK ||
                time_columns_read(&days, table_sample_cells(table, row), &day) >
                    TIME_READ_WITHOUT_CLOCK)
                continue;
            Seconds later = moment.time - timestamp_floor(day.time, DAY),
                    slack = moment.zoned ? 14 * HOUR : 0;
            read = true;
            agrees |= later >= -slack && later < DAY + slack;
        }
        both += read;
        agreeing += agrees;
    }
    return agreeing > 0.9 * both;
}

static int find_named(const Detection *detection, NameKind kind, CellTest *test, bool end)
{
    const Table *table = detection->table;
    int best = NO_COLUMN, best_score = NAME_AFFIX - 1;
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i], score = named(detection, column, kind);
        /* Of partial names, "iyear" and "event_day" are parts of the date; "day_of_week" is not. */
        bool misleading = score < NAME_EXACT && (named(detection, column, NAME_NO_DATE_PART) ||
                                                 named(detection, column, NAME_BOOKKEEPING));
        if (score > best_score && !misleading && names_end(table->columns[column]) == end &&
            !mapping_uses(detection->mapping, column) && table_share(table, column, test) > MOST) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

/* Bare numbers under a name like "wait_time" are no time of day, unless the date is its namesake.
 */
static int find_clock(const Detection *detection, const TimeColumns *time)
{
    const Table *table = detection->table;
    const char *date = time->date == NO_COLUMN ? "" : table->columns[time->date];
    bool end = names_end(date);
    int column = find_named(detection, NAME_CLOCK, is_clock, end);
    if (column == NO_COLUMN || table_share(table, column, is_clock_text) > MOST ||
        named(detection, column, NAME_CLOCK) >= NAME_EXACT)
        return column;
    const char *name = table->columns[column];
    bool namesake = g_ascii_strncasecmp(name, date, 3) == 0 ||
                    (strlen(name) > 3 && strlen(date) > 3 &&
                     g_ascii_strcasecmp(name + strlen(name) - 3, date + strlen(date) - 3) == 0);
    return namesake ? column : find_named(detection, NAME_CLOCK, is_clock_text, end);
}

static void find_parts(const Detection *detection, TimeColumns *time, TimeColumn first)
{
    for (TimeColumn part = first; part < PART_COUNT; part++) {
        int column = find_named(detection, (NameKind)(NAME_YEAR + part),
                                part == PART_MONTH    ? is_month
                                : part == PART_MINUTE ? is_minute
                                                      : is_decimal,
                                false);
        if (column == NO_COLUMN)
            return;
        time->parts[part] = column;
    }
}

/* From the year on, or from the month on where the file's name has the year. */
static TimeColumns find_date_parts(const Detection *detection)
{
    TimeColumns time = NO_TIME_COLUMNS;
    int year = detection->clues.year_column;
    find_parts(detection, &time, PART_MONTH);
    if (year == NO_COLUMN) {
        time.year = detection->clues.named_year;
        return time.year && time.parts[PART_DAY] != NO_COLUMN ? time : NO_TIME_COLUMNS;
    }
    time.parts[PART_YEAR] = year;
    /* Small numbers alone under "year" may be ages, or ancient years. */
    if (time.parts[PART_MONTH] != NO_COLUMN ||
        table_share(detection->table, year, is_likely_year) > MOST)
        time.format.calendar =
            time_reading_of_years(detection->table, year, &detection->clues).format.calendar;
    return time;
}

/* Looks for a column that is named as a time, and has the same days with their hours. */
static int find_more_precise(const Detection *detection, TimeColumns days)
{
    const Table *table = detection->table;
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        if (column != days.date && named(detection, column, NAME_TIME) >= NAME_AFFIX &&
            !named(detection, column, NAME_BOOKKEEPING) && !names_end(table->columns[column]) &&
            !mapping_uses(detection->mapping, column) && date_score(detection, column) > 0 &&
            is_finer_than(detection, column, DAY) &&
            have_same_days(table, only_date(detection, column), days))
            return column;
    }
    return NO_COLUMN;
}

static void find_time_of_day(const Detection *detection, TimeColumns *time, bool end)
{
    bool has_date = time->date != NO_COLUMN;
    if (has_date ? NUMBER_FORMS[time->format.numbers].per_second > 0 ||
                       is_finer_than(detection, time->date, HOUR)
                 : time->parts[PART_DAY] == NO_COLUMN || time->parts[PART_HOUR] != NO_COLUMN)
        return;
    bool has_hours = has_date && is_finer_than(detection, time->date, DAY);
    if (has_date && !end && find_named(detection, NAME_MINUTE, is_minute, false) != NO_COLUMN)
        find_parts(detection, time, has_hours ? PART_MINUTE : PART_HOUR);
    if (!has_hours && time->parts[PART_HOUR] == NO_COLUMN)
        time->clock = find_clock(detection, time);
}

static void find_fallback(const Detection *detection, TimeColumns parts)
{
    Mapping *mapping = detection->mapping;
    const Table *table = detection->table;
    if (time_columns_used(&mapping->fallback) || mapping->time.date == NO_COLUMN)
        return;
    int other = find_date(detection, false);
    if (parts.parts[PART_DAY] != NO_COLUMN && have_same_days(table, mapping->time, parts))
        mapping->fallback = parts;
    else if (other != NO_COLUMN && !is_finer_than(detection, other, DAY) &&
             !names_end(table->columns[other]) && !named(detection, other, NAME_BOOKKEEPING) &&
             is_finer_than(detection, mapping->time.date, DAY) &&
             have_same_days(table, mapping->time, only_date(detection, other)))
        mapping->fallback = only_date(detection, other);
}

static void guess_time(const Detection *detection)
{
    Mapping *mapping = detection->mapping;
    int date = find_date(detection, false);
    TimeColumns parts = find_date_parts(detection);
    bool weak =
        date == NO_COLUMN || named(detection, date, NAME_BOOKKEEPING) > 0 ||
        table_fill(detection->table, date) < MOST ||
        reading_of(detection, date)->format.numbers == NUMBERS_YEARS ||
        (reading_of(detection, date)->oddity != ODDITY_NONE && parts.parts[PART_DAY] != NO_COLUMN);
    TimeColumns chosen = date == NO_COLUMN || (weak && time_columns_used(&parts))
                             ? parts
                             : only_date(detection, date);
    if (!time_columns_used(&chosen))
        return;
    bool is_bare = chosen.date != NO_COLUMN ? !is_finer_than(detection, date, DAY)
                                            : chosen.parts[PART_HOUR] == NO_COLUMN;
    int precise = is_bare ? find_more_precise(detection, chosen) : NO_COLUMN;
    mapping->time = precise == NO_COLUMN ? chosen : only_date(detection, precise);
    mapping->fallback = precise == NO_COLUMN ? NO_TIME_COLUMNS : chosen;
    find_time_of_day(detection, &mapping->time, false);
    find_fallback(detection, parts);
}

/* With no names to go by, an end is a second date that is never before the first. */
static int find_later_date(const Detection *detection)
{
    const Table *table = detection->table;
    int column = find_date(detection, false);
    for (unsigned row = 0; column != NO_COLUMN && row < table->sample->len; row++) {
        WrittenTime start, end;
        if (time_columns_read_sample(detection->mapping->time, table, row, &start) &&
            time_columns_read_sample(only_date(detection, column), table, row, &end) &&
            end.time < start.time)
            return NO_COLUMN;
    }
    return column;
}

static void guess_end(const Detection *detection)
{
    int date = find_date(detection, true);
    if (date == NO_COLUMN && !detection->table->has_header)
        date = find_later_date(detection);
    if (date == NO_COLUMN)
        return;
    detection->mapping->until = only_date(detection, date);
    find_time_of_day(detection, &detection->mapping->until, true);
}

/* One column; a date and a time of day; or year, month, day and so on. */
static gboolean take_given(const Detection *detection, Role role, const char *given,
                           TimeColumns *time, GError **error)
{
    const Table *table = detection->table;
    if (table_find(table, given) != NO_COLUMN) {
        *time = only_date(detection, table_find(table, given));
        return TRUE;
    }
    g_auto(GStrv) names = g_strsplit(given, ",", PART_COUNT);
    int columns[PART_COUNT] = {0}, count = 0;
    for (; names[count]; count++) {
        if (!table_require(table, role_name(role), names[count], &columns[count], error))
            return FALSE;
    }
    int first_part =
        reading_of(detection, columns[0])->format.numbers == NUMBERS_YEARS ? PART_YEAR : PART_HOUR;
    if (first_part == PART_HOUR)
        *time = only_date(detection, columns[0]);
    else
        time->format.calendar =
            time_reading_of_years(table, columns[0], &detection->clues).format.calendar;
    if (first_part == PART_HOUR && count == 2 &&
        named(detection, columns[1], NAME_MINUTE) > named(detection, columns[1], NAME_CLOCK)) {
        time->parts[PART_MINUTE] = columns[1];
        return TRUE;
    }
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

static gboolean detect_time(const Detection *detection, const ImportOptions *options, Role role,
                            GError **error)
{
    Mapping *mapping = detection->mapping;
    TimeColumns *time = role == ROLE_TIME ? &mapping->time : &mapping->until;
    const char *given = options->columns[role];
    if (role_is_off(detection->table, options, role) ||
        (role == ROLE_UNTIL && !time_columns_used(&mapping->time)) || (!given && mapping->atlas))
        return TRUE;
    if (given && !take_given(detection, role, given, time, error))
        return FALSE;
    if (!given)
        (role == ROLE_TIME ? guess_time : guess_end)(detection);
    /* A pattern may make sense of a column that nothing else does. */
    if (!given && role == ROLE_TIME && options->date_format && !time_columns_used(time))
        time->date = find_named(detection, NAME_TIME, cell_has_digit, false);
    if (time->clock != NO_COLUMN)
        time->clock_digits = clock_digits_in(detection->table, time->clock);
    if (options->date_format)
        time_format_apply(&time->format, options->date_format);
    return TRUE;
}

static void note_unused_time(const Detection *detection)
{
    const Table *table = detection->table;
    int column = find_named(detection, NAME_TIME, cell_has_digit, false),
        month = find_named(detection, NAME_MONTH, is_month, false);
    if (month != NO_COLUMN && find_named(detection, NAME_DAY, is_decimal, false) != NO_COLUMN) {
        g_string_append_printf(detection->notes,
                               "\"%s\" looks like part of a date, but neither a column nor the "
                               "file's name gives the year.\n",
                               table->columns[month]);
        return;
    }
    for (int i = 0; column == NO_COLUMN && i < table->column_count; i++) {
        if (is_patchy_bookkeeping(detection, table->by_name[i]) &&
            date_score(detection, table->by_name[i]) > 0) {
            g_string_append_printf(
                detection->notes,
                "\"%s\" was not taken as the time, as many rows lack it; --time can name it.\n",
                table->columns[table->by_name[i]]);
            return;
        }
    }
    if (column == NO_COLUMN)
        return;
    const SampleRow *example = table_example(table, column);
    const TimeReading *reading = reading_of(detection, column);
    g_autofree char *why = reading->share > MOST && reading->oddity != ODDITY_NONE
                               ? g_strconcat("was not used, as its dates would lie ",
                                             oddity_words(reading->oddity), NULL)
                               : g_strdup("could not be read as dates");
    g_string_append_printf(detection->notes,
                           "\"%s\" %s (%s %" PRId64
                           ": %.60s); --time and --date-format can say how.\n",
                           table->columns[column], why, table->reader->line_word, example->line,
                           example->cells[column]);
    detection->mapping->unsure = true;
}

/* Says what was assumed, and fails where two readings are equally good. */
static gboolean account_for_reading(const Detection *detection, GError **error)
{
    const TimeColumns *time = &detection->mapping->time;
    GString *notes = detection->notes;
    int column = time_columns_main(time);
    const char *name = detection->table->columns[column];
    TimeReading reading = time->year ? (TimeReading){0}
                          : time->date != NO_COLUMN
                              ? *reading_of(detection, column)
                              : time_reading_of_years(detection->table, column, &detection->clues);
    if (time->year)
        g_string_append_printf(
            notes, "No column has the year, so %d was taken from the file's name.\n", time->year);
    if (time->format.calendar)
        g_string_append_printf(notes, "%s; --date-format gregorian takes them as written.\n",
                               time->format.calendar->note);
    if (time->format.numbers == NUMBERS_SERIAL)
        g_string_append(notes, "The times were read as a spreadsheet's serial dates; --date-format "
                               "unix reads them as seconds.\n");
    if (reading.oddity != ODDITY_NONE)
        g_string_append_printf(notes,
                               "Most times in \"%s\" lie %s, such as %.10s; if that is wrong, give "
                               "--time or --date-format.\n",
                               name, oddity_words(reading.oddity),
                               timestamp_text(reading.example).text);
    const SampleRow *example = table_example(detection->table, column);
    return reading.rival == NUMBERS_NOT_TIMES ||
           fail_as(error, FAILURE_UNSURE,
                   "the dates in \"%s\" could have the year first or last (%s %" PRId64
                   ": %s)\n  choose with --date-format '%%y%%m%%d', '%%d%%m%%y' or '%%m%%d%%y'",
                   name, detection->table->reader->line_word, example->line,
                   example->cells[column]);
}

gboolean detect_times(Mapping *mapping, const Table *table, const TimeClues *clues,
                      const ImportOptions *options, GString *notes, GError **error)
{
    g_autofree TimeReading *readings = g_new0(TimeReading, (size_t)table->column_count);
    for (int column = 0; column < table->column_count; column++)
        readings[column].merit = -1;
    Detection detection = {mapping, table, *clues, readings, notes};
    int year = find_named(&detection, NAME_YEAR, is_decimal, false);
    if (year != NO_COLUMN && (named(&detection, year, NAME_YEAR) >= NAME_EXACT ||
                              table_share(table, year, is_likely_year) > MOST ||
                              time_reading_of_years(table, year, clues).merit > 0.9995 - 1e-6))
        detection.clues.year_column = year;
    if (!detect_time(&detection, options, ROLE_TIME, error) ||
        !detect_time(&detection, options, ROLE_UNTIL, error))
        return FALSE;
    if (!time_columns_used(&mapping->time)) {
        if (!mapping->atlas && !options->columns[ROLE_TIME])
            note_unused_time(&detection);
        return TRUE;
    }
    detect_ends(mapping, table, options->columns[ROLE_UNTIL] != NULL, notes);
    detect_zones(mapping, table, clues, notes);
    return options->date_format || account_for_reading(&detection, error);
}
