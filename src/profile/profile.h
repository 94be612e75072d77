/* What a column's values are like, judged by a table's first rows and never by its name. */
#pragma once

#include "parse/number_column.h"
#include "read/table.h"

typedef enum { VALUES_NONE, VALUES_NUMBER, VALUES_CODE, VALUES_NAME, VALUES_PROSE } ValuesKind;

typedef struct {
    ValuesKind kind;
    double fill; /* the share of the rows that have a value */
    unsigned distinct;
} Profile;

Profile profile_of(const Table *table, int column);
NumberColumn profile_numbers(const Table *table, int column, char usual_mark);

/* `groups` has a number for each of the sample's rows, such as that of its place; -1 for none. The
 * share of each group's further rows that repeat its most usual cell. */
double profile_constancy(const Table *table, int column, const int *groups);
