/* Sorting strings. */
#pragma once

#include <string.h>

/* For qsort and GPtrArray: both point at a string. */
static inline int compare_texts(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}
