#include "base/timestamp.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DAYS_PER_ERA 146097      /* 400 years */
#define DAYS_BEFORE_EPOCH 719468 /* from 0000-03-01 */

static const struct {
    const char *symbol, *word;
    Seconds length;
} UNITS[] = {{"mo", "month", MONTH}, {"y", "year", YEAR}, {"w", "week", WEEK},
             {"d", "day", DAY},      {"h", "hour", HOUR}, {"min", "minute", MINUTE},
             {"s", "second", 1}};
enum { UNIT_COUNT = sizeof UNITS / sizeof *UNITS };

static int64_t floor_divide(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

int days_in_month(int year, int month)
{
    static const int DAYS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return DAYS[month - 1] + (month == 2 && leap);
}

bool civil_is_valid(Civil c)
{
    return c.year >= -MAX_YEAR && c.year <= MAX_YEAR && c.month >= 1 && c.month <= 12 &&
           c.day >= 1 && c.day <= days_in_month(c.year, c.month) && c.hour >= 0 &&
           (c.hour < 24 || (c.hour == 24 && c.minute == 0 && c.second == 0)) && c.minute >= 0 &&
           c.minute < 60 && c.second >= 0 && c.second <= 60;
}

/* Years that start in March have their leap day last, which makes month lengths a formula. */
Timestamp timestamp_from_civil(Civil c)
{
    int64_t year = c.year - (c.month <= 2);
    int64_t era = floor_divide(year, 400), year_of_era = year - era * 400;
    int64_t day_of_year = (153 * ((c.month + 9) % 12) + 2) / 5 + c.day - 1;
    int64_t days = era * DAYS_PER_ERA + year_of_era * 365 + year_of_era / 4 - year_of_era / 100 +
                   day_of_year - DAYS_BEFORE_EPOCH;
    return days * DAY + c.hour * HOUR + c.minute * MINUTE + c.second;
}

Civil civil_from_timestamp(Timestamp time)
{
    int64_t days = floor_divide(time, DAY);
    int clock = (int)(time - days * DAY);
    int64_t era = floor_divide(days + DAYS_BEFORE_EPOCH, DAYS_PER_ERA);
    int day_of_era = (int)(days + DAYS_BEFORE_EPOCH - era * DAYS_PER_ERA);
    int year = (day_of_era - day_of_era / 1460 + day_of_era / 36524 - day_of_era / 146096) / 365;
    int day_of_year = day_of_era - (365 * year + year / 4 - year / 100);
    int from_march = (5 * day_of_year + 2) / 153;
    int month = (from_march + 2) % 12 + 1;
    return (Civil){.year = (int)(year + era * 400 + (month <= 2)),
                   .month = month,
                   .day = day_of_year - (153 * from_march + 2) / 5 + 1,
                   .hour = clock / 3600,
                   .minute = clock / 60 % 60,
                   .second = clock % 60};
}

int timestamp_weekday(Timestamp time)
{
    return (int)((floor_divide(time, DAY) % 7 + 11) % 7);
}

Timestamp timestamp_floor(Timestamp time, Seconds unit)
{
    return floor_divide(time, unit) * unit;
}

Timestamp timestamp_add(Timestamp time, Seconds length)
{
    if (length % MONTH != 0)
        return time + length;
    Civil c = civil_from_timestamp(time);
    int64_t months = (int64_t)c.year * 12 + c.month - 1 + length / MONTH;
    c.year = (int)floor_divide(months, 12);
    c.month = (int)(months - (int64_t)c.year * 12) + 1;
    c.day = c.day < days_in_month(c.year, c.month) ? c.day : days_in_month(c.year, c.month);
    return timestamp_from_civil(c);
}

TimeText timestamp_text(Timestamp time)
{
    TimeText result;
    Civil c = civil_from_timestamp(time);
    snprintf(result.text, sizeof result.text, "%s%04d-%02d-%02dT%02d:%02d:%02dZ",
             c.year < 0 ? "-" : "", abs(c.year), c.month, c.day, c.hour, c.minute, c.second);
    return result;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool take_digits(const char **text, int least, int most, int *value)
{
    int count = 0;
    for (*value = 0; count < most && is_digit(**text); count++)
        *value = *value * 10 + (*(*text)++ - '0');
    return count >= least;
}

static bool take_one_of(const char **text, const char *choices)
{
    bool found = **text && strchr(choices, **text);
    *text += found;
    return found;
}

static bool take_clock(const char **text, Civil *c)
{
    if (!take_digits(text, 2, 2, &c->hour) || !take_one_of(text, ":") ||
        !take_digits(text, 2, 2, &c->minute))
        return false;
    if (take_one_of(text, ":") && !take_digits(text, 2, 2, &c->second))
        return false;
    if (take_one_of(text, ".,"))
        *text += strspn(*text, "0123456789");
    return true;
}

static bool take_zone(const char **text, Seconds *offset)
{
    if (take_one_of(text, "Zz"))
        return true;
    int sign = **text == '-' ? -1 : 1, hours = 0, minutes = 0;
    if (!take_one_of(text, "+-") || !take_digits(text, 2, 2, &hours))
        return false;
    if ((take_one_of(text, ":") || **text) && !take_digits(text, 2, 2, &minutes))
        return false;
    *offset = sign * (hours * HOUR + minutes * MINUTE);
    return hours <= 18 && minutes < 60;
}

bool timestamp_parse_iso(const char *text, Timestamp *time, bool *zoned)
{
    Civil c = {0};
    bool negative = take_one_of(&text, "-");
    if (!take_digits(&text, 4, 5, &c.year) || !take_one_of(&text, "-") ||
        !take_digits(&text, 2, 2, &c.month) || !take_one_of(&text, "-") ||
        !take_digits(&text, 2, 2, &c.day))
        return false;
    c.year = negative ? -c.year : c.year;
    if (take_one_of(&text, "Tt ") && !take_clock(&text, &c))
        return false;
    Seconds offset = 0;
    *zoned = *text != '\0';
    if ((*zoned && !take_zone(&text, &offset)) || *text || !civil_is_valid(c))
        return false;
    *time = timestamp_from_civil(c) - offset;
    return true;
}

bool duration_parse(const char *text, Seconds *duration)
{
    char *unit;
    double amount = strtod(text, &unit);
    if (unit == text)
        return false;
    unit += strspn(unit, " ");
    for (int i = 0; i < UNIT_COUNT; i++) {
        double seconds = amount * (double)UNITS[i].length;
        if (strcmp(unit, UNITS[i].symbol) == 0 && fabs(seconds) <= (double)MAX_DURATION) {
            *duration = llround(seconds);
            return true;
        }
    }
    return false;
}

TimeText duration_text(Seconds duration)
{
    int unit = duration == 0;
    while (duration % UNITS[unit].length != 0)
        unit++;
    TimeText result;
    snprintf(result.text, sizeof result.text, "%" PRId64 "%s", duration / UNITS[unit].length,
             UNITS[unit].symbol);
    return result;
}

TimeText duration_words(Seconds duration)
{
    if (duration % (12 * MONTH) == 0)
        duration = duration / (12 * MONTH) * YEAR;
    int unit = duration == 0 || duration % MONTH != 0;
    while (unit < UNIT_COUNT - 1 && duration % UNITS[unit].length != 0 &&
           duration < 5 * UNITS[unit].length)
        unit++;
    long long count = llround((double)duration / (double)UNITS[unit].length);
    TimeText result;
    snprintf(result.text, sizeof result.text, "%lld %s%s", count, UNITS[unit].word,
             count == 1 ? "" : "s");
    return result;
}

TimeText duration_last(Seconds duration)
{
    TimeText words = duration_words(duration), result;
    snprintf(result.text, sizeof result.text, "the last %.36s",
             words.text + (strncmp(words.text, "1 ", 2) == 0 ? 2 : 0));
    return result;
}

Seconds duration_rounded(double seconds)
{
    static const Seconds LENGTHS[] = {
        1,          2,          5,           10,          30,          MINUTE,
        2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR,
        2 * HOUR,   3 * HOUR,   6 * HOUR,    12 * HOUR,   DAY,         2 * DAY,
        3 * DAY,    WEEK,       2 * WEEK,    4 * WEEK,    8 * WEEK,    13 * WEEK,
        26 * WEEK,  YEAR,       2 * YEAR,    5 * YEAR,    10 * YEAR,   25 * YEAR,
        50 * YEAR,  100 * YEAR, 250 * YEAR,  500 * YEAR,  1000 * YEAR, 5000 * YEAR};
    size_t i = 0;
    while (i + 1 < sizeof LENGTHS / sizeof *LENGTHS &&
           seconds > sqrt((double)LENGTHS[i] * (double)LENGTHS[i + 1]))
        i++;
    return LENGTHS[i];
}
