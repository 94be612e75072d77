#include "base/parse/time_parts.h"

#include "base/failure.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const TIME_PART_NAMES[TIME_PART_COUNT] = {"@year", "@month", "@date", "@weekday",
                                                      "@hour"};

static const char *const MONTHS[] = {"January",   "February", "March",    "April",
                                     "May",       "June",     "July",     "August",
                                     "September", "October",  "November", "December"};
static const char *const WEEKDAYS[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday"};

static const struct {
    int32_t first, last; /* of its keys; both 0 where they have no end */
    const char *values;
} PARTS[TIME_PART_COUNT] = {[TIME_YEAR] = {0, 0, "a year such as 2018"},
                            [TIME_MONTH] = {1, 12, "January to December, or 1 to 12"},
                            [TIME_DATE] = {0, 0, "a date such as 2018-06-30"},
                            [TIME_WEEKDAY] = {1, 7, "Monday to Sunday, or 1 to 7"},
                            [TIME_HOUR] = {0, 23, "0 to 23"}};

TimeParts time_parts_named_in(const char *text)
{
    TimeParts parts = 0;
    for (TimePart part = 0; part < TIME_PART_COUNT; part++)
        parts |= (unsigned)(strcasestr(text, TIME_PART_NAMES[part]) != NULL) << part;
    return parts;
}

GStrv columns_with_time_parts(GStrv columns, TimeParts parts)
{
    size_t count = g_strv_length(columns);
    GStrv names =
        memcpy(g_new0(char *, count + TIME_PART_COUNT + 1), columns, count * sizeof *names);
    for (TimePart part = 0; part < TIME_PART_COUNT; part++) {
        if (parts >> part & 1)
            names[count++] = (char *)TIME_PART_NAMES[part];
    }
    return names;
}

TimePart time_part_at(TimeParts parts, int after_columns)
{
    for (TimePart part = 0; after_columns >= 0 && part < TIME_PART_COUNT; part++) {
        if (parts >> part & 1 && after_columns-- == 0)
            return part;
    }
    return NO_TIME_PART;
}

int32_t time_part_key(TimePart part, Timestamp local)
{
    Seconds clock = (local % DAY + DAY) % DAY;
    switch (part) {
    case TIME_YEAR:
        return civil_from_timestamp(local).year;
    case TIME_MONTH:
        return civil_from_timestamp(local).month;
    case TIME_DATE:
        return (int32_t)((local - clock) / DAY);
    case TIME_WEEKDAY:
        return (timestamp_weekday(local) + 6) % 7 + 1;
    default:
        return (int32_t)(clock / HOUR);
    }
}

TimeText time_part_text(TimePart part, int32_t key)
{
    TimeText text;
    if (part == TIME_DATE) {
        text = timestamp_text(key * DAY);
        *strchr(text.text, 'T') = '\0';
    } else if (part == TIME_MONTH || part == TIME_WEEKDAY) {
        g_strlcpy(text.text, part == TIME_MONTH ? MONTHS[key - 1] : WEEKDAYS[key - 1],
                  sizeof text.text);
    } else {
        g_snprintf(text.text, sizeof text.text, "%d", key);
    }
    return text;
}

double time_part_number(TimePart part, int32_t key)
{
    return part == TIME_DATE ? (double)NAN : key;
}

double time_part_number_of(TimePart part, const char *value)
{
    double number;
    if (!number_parse(value, -MAX_YEAR, MAX_YEAR, &number))
        number = NAN;
    if (part == TIME_YEAR && number == floor(number))
        return number;
    for (int32_t key = PARTS[part].first;
         part != TIME_DATE && part != TIME_YEAR && key <= PARTS[part].last; key++) {
        if (number == key || g_ascii_strcasecmp(value, time_part_text(part, key).text) == 0)
            return key;
    }
    return NAN;
}

static bool is_value(TimePart part, const char *text)
{
    Timestamp time;
    if (part == TIME_DATE)
        return timestamp_parse_iso(text, &time, &(bool){false}) && !strchr(text, ':');
    return !isnan(time_part_number_of(part, text));
}

gboolean time_part_check_condition(TimePart part, const Condition *condition, GError **error)
{
    bool is_list = condition->comparator == IS || condition->comparator == IS_NOT,
         fits = is_list || condition->comparator == CONTAINS ||
                condition_orders_numbers(condition) != (part == TIME_DATE);
    const char *value = *condition->values;
    for (int i = 1; is_list && fits && condition->values[i]; i++)
        fits = is_value(part, value = condition->values[i]);
    return fits ||
           fail(error, "%s takes %s, not \"%s\"", TIME_PART_NAMES[part], PARTS[part].values, value);
}
