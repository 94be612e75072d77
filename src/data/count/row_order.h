/* A dataset's rows, sorted by a column. */
#pragma once

#include "data/store/store.h"

typedef struct {
    int column; /* NO_COLUMN for a list's own order */
    bool descends;
} Sorting;

/* Of uint32_t, remembered with the dataset. Numbers go by their value, the column of the time by
 * the time, and text as `count` has it. Rows with no value come last either way, and those that are
 * alike keep their order. */
GArray *row_order_get(Store *store, Dataset *dataset, Sorting sorting, GError **error);

/* The same for any numbers, by those keys. NaN is no value. */
void sort_by_keys(uint32_t *items, uint32_t count, const double *keys, bool descends);
