/* Whether the names of some categories have an order of their own. */
#pragma once

#include <stddef.h>

typedef enum { UNORDERED, BY_NUMBER, BY_WEEKDAY, BY_MONTH, BY_SEVERITY } Ordering;

/* Unless they are unordered, gives each a rank: January, Monday and the mildest have the lowest.
 * Names that say nothing, such as "" and "unknown", get NaN. */
Ordering ordering_of(const char *const *names, size_t count, double *ranks);
