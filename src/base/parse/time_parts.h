/* Parts of a row's time, such as @weekday, which stand wherever a column can. */
#pragma once

#include "base/parse/condition.h"
#include "base/timestamp.h"

typedef enum {
    TIME_YEAR,
    TIME_MONTH,
    TIME_DATE,
    TIME_WEEKDAY,
    TIME_HOUR,
    TIME_PART_COUNT
} TimePart;

#define NO_TIME_PART TIME_PART_COUNT

/* A bit for each. */
typedef unsigned TimeParts;

enum { ALL_TIME_PARTS = (1 << TIME_PART_COUNT) - 1 };

extern const char *const TIME_PART_NAMES[TIME_PART_COUNT];

/* Those that the text has the names of, in any letter case. */
TimeParts time_parts_named_in(const char *text);

/* The columns, and after them the names of these parts. It borrows them all; free with g_free. */
GStrv columns_with_time_parts(GStrv columns, TimeParts parts);
/* The one that stands so many places after the last column; NO_TIME_PART for a column. */
TimePart time_part_at(TimeParts parts, int after_columns);

/* Keys rise in a part's natural order: January and Monday are 1, and 1970-01-01 is 0. */
int32_t time_part_key(TimePart part, Timestamp local);
/* As 2018, June, 2018-06-30, Saturday or 17. */
TimeText time_part_text(TimePart part, int32_t key);
/* By which a condition compares it: its key, but NaN for a date. */
double time_part_number(TimePart part, int32_t key);

/* The same of a value as a condition may write it; NaN if the part has no such value. */
double time_part_number_of(TimePart part, const char *value);

/* Fails on a value that the part can never have, which would leave no rows and not say why. */
gboolean time_part_check_condition(TimePart part, const Condition *condition, GError **error);
