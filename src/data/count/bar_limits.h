/* Round limits between the bars of a chart. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_BARS = 62 };

/* A bar has the values from its limit up to, but not, the next. */
typedef struct {
    int count; /* of bars */
    double at[MAX_BARS + 1];
    bool first_is_open,
        last_is_open; /* it is wider than the others, to take in a few wild values */
} BarLimits;

/* Evenly spaced, or as 1, 2, 5, 10 where most values would then be in the first bar. `sample` is of
 * doubles, and gets sorted. */
BarLimits bar_limits_of_numbers(GArray *sample, double least, double most, bool are_whole);
/* Days, months or years; all are counted in days from 1970. */
BarLimits bar_limits_of_days(int32_t first, int32_t last);
