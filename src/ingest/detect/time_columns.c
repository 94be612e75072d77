#include "ingest/detect/time_columns.h"

#include "base/parse/decimal.h"

#include <math.h>
#include <string.h>

int time_columns_main(const TimeColumns *columns)
{
    return columns->date != NO_COLUMN ? columns->date
                                      : columns->parts[columns->year ? PART_MONTH : PART_YEAR];
}

bool time_columns_used(const TimeColumns *columns)
{
    return time_columns_main(columns) != NO_COLUMN;
}

/* A missing part, or a month or day given as 0, is the first of its kind. */
static bool read_parts(const TimeColumns *columns, int count, const char *const *cells,
                       Timestamp *time)
{
    int parts[PART_COUNT] = {columns->year ? columns->year : 1970, 1, 1, 0, 0, 0};
    for (int part = 0; part < count; part++) {
        const char *cell = columns->parts[part] == NO_COLUMN ? "" : cells[columns->parts[part]];
        double number;
        if (decimal_parse(cell, 0, &number) && fabs(number) <= MAX_YEAR)
            parts[part] = number == 0 && part != PART_YEAR ? parts[part] : (int)floor(number);
        else if (!cell_is_missing(cell) && (part != PART_MONTH || !month_parse(cell, &parts[part])))
            return false;
    }
    if (columns->parts[PART_YEAR] != NO_COLUMN && columns->format.calendar)
        parts[0] = calendar_year(columns->format.calendar, parts[0],
                                 parts[0] >= 0 && parts[0] < 100 ? 2 : 4);
    Civil civil = {parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]};
    if (!civil_is_valid(civil))
        return false;
    *time += timestamp_from_civil(civil);
    return true;
}

TimeOutcome time_columns_read(const TimeColumns *columns, const char *const *cells,
                              WrittenTime *time)
{
    WrittenTime clock = {0};
    *time = (WrittenTime){0};
    if (!time_columns_used(columns) || cell_is_missing(cells[time_columns_main(columns)]))
        return TIME_MISSING;
    if (columns->date != NO_COLUMN && !time_parse(cells[columns->date], columns->format, time))
        return TIME_UNREADABLE;
    if (time->order != ORDER_NONE && time->order != columns->format.order &&
        (time->order != ORDER_EITHER || columns->format.order == ORDER_NONE))
        return TIME_IN_OTHER_ORDER;
    bool has_clock_parts =
        columns->parts[PART_HOUR] != NO_COLUMN || columns->parts[PART_MINUTE] != NO_COLUMN;
    /* Statistics write 99 for an hour that is not known. */
    bool lacks_clock = (columns->date == NO_COLUMN || has_clock_parts) &&
                       !read_parts(columns, PART_COUNT, cells, &time->time);
    if (lacks_clock && !read_parts(columns, PART_HOUR, cells, &time->time))
        return TIME_UNREADABLE;
    if (columns->date == NO_COLUMN)
        time->months =
            columns->parts[PART_MONTH] == NO_COLUMN ? 12 : columns->parts[PART_DAY] == NO_COLUMN;
    bool wants_clock = columns->clock != NO_COLUMN && (!time->has_clock || time->time % DAY == 0);
    if (lacks_clock ||
        (wants_clock && !clock_parse(cells[columns->clock], columns->clock_digits, &clock)))
        return TIME_READ_WITHOUT_CLOCK;
    time->time += clock.time;
    time->zoned |= clock.zoned;
    time->has_clock |= wants_clock || has_clock_parts;
    time->has_fraction |= clock.has_fraction;
    if (*clock.zone)
        g_strlcpy(time->zone, clock.zone, sizeof time->zone);
    return TIME_READ;
}

bool time_columns_read_any_order(TimeColumns columns, const char *const *cells, WrittenTime *time)
{
    for (columns.format.order = ORDER_DAY_FIRST; columns.format.order <= ORDER_MONTH_FIRST;
         columns.format.order++) {
        if (time_columns_read(&columns, cells, time) <= TIME_READ_WITHOUT_CLOCK)
            return true;
    }
    return false;
}

bool time_columns_read_sample(TimeColumns columns, const Table *table, unsigned row,
                              WrittenTime *time)
{
    return time_columns_read_any_order(columns, table_sample_cells(table, row), time);
}

void time_format_apply(TimeFormat *format, const char *given)
{
    for (TimeNumbers numbers = 0; numbers < NUMBERS_COUNT; numbers++) {
        if (g_str_equal(given, NUMBER_FORMS[numbers].name) ||
            (numbers == NUMBERS_UNIX_S && g_str_equal(given, "%s"))) {
            format->numbers = numbers;
            return;
        }
    }
    for (int i = 0; i <= CALENDAR_COUNT; i++) {
        if (g_str_equal(given, i < CALENDAR_COUNT ? CALENDARS[i].name : "gregorian")) {
            format->calendar = i < CALENDAR_COUNT ? &CALENDARS[i] : NULL;
            return;
        }
    }
    const char *day = strstr(given, "%d") ? strstr(given, "%d") : strstr(given, "%e"),
               *month = strstr(given, "%m");
    if (day && month)
        format->order = day < month ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
    /* strptime cannot tell 1132019 from 1 March, and knows no other calendar. */
    bool needs_our_reading = format->numbers == NUMBERS_COMPACT_YEAR_LAST ||
                             (format->calendar && format->calendar->offset != 0);
    /* Interned, as the mapping outlives the options. */
    format->pattern = day && month && needs_our_reading ? NULL : g_intern_string(given);
}
