/* What a column's values are like, judged by a table's first rows and never by its name. */
#pragma once

#include "base/parse/number_column.h"
#include "ingest/read/table.h"

typedef enum {
    VALUES_NONE,
    VALUES_NUMBER,
    VALUES_DATE, /* or the names of months or weekdays */
    VALUES_CODE, /* or an address on the web */
    VALUES_CATEGORY,
    VALUES_NAME,
    VALUES_PROSE
} ValuesKind;

typedef struct {
    ValuesKind kind;
    double fill; /* the share of the rows that have a value */
    unsigned distinct;
    double words, phrases; /* of those: the share that are words, and more than an abbreviation */

    /* Of numbers, without the markers for no value: */
    NumberColumn numbers;
    double *values; /* by row; NaN where there is none */
    bool is_whole;
    bool is_numbering; /* years, serial or telephone numbers or postcodes, which measure nothing */
    bool only_rises;
    bool has_odd_zeros; /* they stand apart from all the others, as a mark for no value would */
    double median;      /* of the positive ones */
    double spread;      /* how many times that the highest are, a few extremes aside */
} Profile;

/* Each column is profiled when it is first asked for. */
typedef struct Profiles Profiles;

/* `decimal_mark` holds where a column does not show its own. */
Profiles *profiles_new(const Table *table, char decimal_mark);
void profiles_free(Profiles *profiles);

const Profile *profile_of(Profiles *profiles, int column);

static inline bool profile_has_short_words(const Profile *profile)
{
    return profile->kind == VALUES_CATEGORY || profile->kind == VALUES_NAME;
}

/* The mark that the column shows, or else a point. */
char profile_decimal_mark(const Table *table, int column);
