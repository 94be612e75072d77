/* What a column of numbers is, as far as its name tells. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool is_magnitude; /* on a logarithmic scale, if its numbers allow that */
    bool is_measure;   /* a level, such as a concentration, and not a count */
    bool is_unnamed;   /* it is called no more than "value" */
} ColumnMeaning;

ColumnMeaning column_meaning_of(const char *name);
