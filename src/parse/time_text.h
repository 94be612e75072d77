/* Dates and times of day as people write them. */
#pragma once

#include "base/timestamp.h"

typedef enum {
    ORDER_NONE,   /* the question does not arise */
    ORDER_EITHER, /* 03/04/2024 */
    ORDER_DAY_FIRST,
    ORDER_MONTH_FIRST,
} DayOrder;

/* What a bare number means. */
typedef enum {
    NUMBERS_NOT_TIMES,
    NUMBERS_YEARS,
    NUMBERS_COMPACT, /* 202106, 20210614, 202106141100, 20210614110000 */
    NUMBERS_SERIAL,  /* a spreadsheet's days since 1899-12-30 */
    NUMBERS_UNIX_S,
    NUMBERS_UNIX_MS,
    NUMBERS_UNIX_US,
    NUMBERS_UNIX_NS,
} TimeNumbers;

typedef struct {
    DayOrder order; /* for dates that could be either */
    TimeNumbers numbers;
    const char *pattern; /* for strptime, tried first; may be NULL */
} TimeFormat;

typedef struct {
    Timestamp time; /* as if in UTC, unless it is `zoned` */
    bool zoned;
    bool has_clock;
    DayOrder order; /* what this value, taken alone, shows */
} WrittenTime;

bool time_parse(const char *text, TimeFormat format, WrittenTime *result);

/* What this number most likely is, taken alone. */
TimeNumbers time_numbers_guess(double number);

/* A time of day, in seconds: 10:30, 5 PM, 10時30分. Of a range, its start. A bare whole number has
 * `digits` 2 (hours), 4 (HHMM) or 6 (HHMMSS); a fraction is a part of the day. */
bool clock_parse(const char *text, int digits, WrittenTime *result);

/* 6, 06, Jun, Juni or 6月. */
bool month_parse(const char *text, int *month);
