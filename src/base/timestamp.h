/* Moments and lengths of time, in the proleptic Gregorian calendar with a year 0. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Seconds since 1970-01-01T00:00:00Z. */
typedef int64_t Timestamp;
typedef int64_t Seconds;

typedef struct {
    Timestamp first, end;
} TimeSpan;

#define NO_TIME INT64_MIN
#define MINUTE ((Seconds)60)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)
#define WEEK (7 * DAY)
#define YEAR (365 * DAY)
/* The mean month. A length that is a multiple of it stands for whole months of the calendar. */
#define MONTH ((Seconds)2629746)
#define MAX_YEAR 99999
/* As an end: it has none yet. */
#define STILL_GOING ((Timestamp)1 << 60)
#define MAX_DURATION (YEAR * 2 * MAX_YEAR)

typedef struct {
    int year, month, day, hour, minute, second;
} Civil;

/* Returned by value, so `timestamp_text(t).text` can be an argument. */
typedef struct {
    char text[48];
} TimeText;

int days_in_month(int year, int month);
/* 24:00:00 and a leap second count as valid, and run over into the next minute. */
bool civil_is_valid(Civil civil);
Timestamp timestamp_from_civil(Civil civil);
Civil civil_from_timestamp(Timestamp time);
/* 0 is Sunday. */
int timestamp_weekday(Timestamp time);
/* The greatest multiple of `unit` that is not after `time`. */
Timestamp timestamp_floor(Timestamp time, Seconds unit);

/* Adds months by the calendar, and stays within the month that it reaches. */
Timestamp timestamp_add(Timestamp time, Seconds length);

/* As 2021-06-14T11:00:00Z. */
TimeText timestamp_text(Timestamp time);

/* Reads YYYY-MM-DD, optionally followed by a time and a zone. With no zone, `*zoned` is false and
 * the result is as if it were UTC. Fractions of a second are dropped. */
bool timestamp_parse_iso(const char *text, Timestamp *time, bool *zoned);

/* A number and one of the units s, min, h, d, w, mo, y, as in 7d or -1.5h. */
bool duration_parse(const char *text, Seconds *duration);
/* In the largest unit that divides it; `duration_parse` reads it back. */
TimeText duration_text(Seconds duration);
/* For people: "3 hours". Rounded. */
TimeText duration_words(Seconds duration);
/* "the last 3 hours", or "the last day". */
TimeText duration_last(Seconds duration);
/* The round length, such as 15 minutes or 2 weeks, nearest by ratio. */
Seconds duration_rounded(double seconds);
