/* Times that are written as one number. */
#pragma once

#include <stdbool.h>

typedef enum {
    NUMBERS_NOT_TIMES,
    NUMBERS_YEARS,
    NUMBERS_COMPACT,
    NUMBERS_COMPACT_YEAR_LAST,
    NUMBERS_SHORT,
    NUMBERS_SHORT_YEAR_LAST,
    NUMBERS_SERIAL,
    NUMBERS_UNIX_S,
    NUMBERS_UNIX_MS,
    NUMBERS_UNIX_US,
    NUMBERS_UNIX_NS,
    NUMBERS_COUNT
} TimeNumbers;

typedef struct {
    const char *name; /* for --date-format */
    /* Its digits, for each length that it can have. x and z are the day and the month, in either
     * order. */
    const char *layouts;
    double per_second; /* of a count since 1970 */
    double odds;       /* that numbers which fit are meant this way */
} NumberForm;

extern const NumberForm NUMBER_FORMS[NUMBERS_COUNT];

/* The fields of a number under one of the layouts. A field that it lacks has no digits. */
typedef struct {
    int value, digits;
} DigitField;

typedef enum {
    FIELD_YEAR,
    FIELD_MONTH,
    FIELD_DAY,
    FIELD_X,
    FIELD_Z,
    FIELD_HOUR,
    FIELD_MINUTE,
    FIELD_SECOND,
    DIGIT_FIELD_COUNT
} DigitFieldName;

bool number_split(double number, const char *layouts, DigitField fields[DIGIT_FIELD_COUNT]);
