/* Dates and times of day as people write them. */
#pragma once

#include "base/parse/calendar.h"
#include "base/parse/time_numbers.h"
#include "base/timestamp.h"

typedef enum {
    ORDER_NONE,   /* the question does not arise */
    ORDER_EITHER, /* 03/04/2024 */
    ORDER_DAY_FIRST,
    ORDER_MONTH_FIRST,
} DayOrder;

typedef struct {
    DayOrder order; /* for dates that could be either */
    TimeNumbers numbers;
    const char *pattern;      /* for strptime, tried first; may be NULL */
    const Calendar *calendar; /* NULL for the usual one */
} TimeFormat;

typedef struct {
    Timestamp time; /* as if in UTC, unless it is `zoned` */
    bool zoned;
    bool has_clock;
    bool has_fraction; /* of a second, which is dropped */
    int months;        /* 1 if it names only a month, and 12 if only a year */
    char zone[48];     /* a name for `zone_find`, which is yet to be applied; or empty */
    DayOrder order;    /* what this value, taken alone, shows */
} WrittenTime;

bool time_parse(const char *text, TimeFormat format, WrittenTime *result);

/* A time of day, in seconds: 10:30, 5 PM, 10時30分. Of a range, its start. A bare whole number has
 * `digits` 2 (hours), 4 (HHMM) or 6 (HHMMSS); a fraction is a part of the day. */
bool clock_parse(const char *text, int digits, WrittenTime *result);

/* 6, 06, Jun, Juni or 6月. */
bool month_parse(const char *text, int *month);
