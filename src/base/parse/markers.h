/* Numbers such as -9999, which files write where they have no value. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Whether it is all nines, and far from real values that run from `low` to `high`. */
bool number_is_marker(double number, double low, double high);

/* Takes the markers out of sorted values, and returns how many values are left. */
size_t markers_remove(double *sorted, size_t count);
