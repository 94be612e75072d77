/* The numbers of a chart. It counts under all filters but its own, so that its other bars stay to
 * be clicked. */
#pragma once

#include "data/count/bars.h"
#include "data/query/point_query.h"

/* By bar, and after the last for the rows that are in none. */
typedef struct {
    Bars *bars;
    uint32_t all[MAX_BARS + 1];
    uint32_t kept[MAX_BARS + 1]; /* by its own filters too */
} BarCounts;

/* At all times. What the legend hides is a filter of the field that gives the colours. The counts
 * need clearing either way. */
gboolean bar_counts_get(Store *store, Dataset *dataset, const PointQuery *query, int field,
                        BarCounts *counts, GError **error);
void bar_counts_clear(BarCounts *counts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BarCounts, bar_counts_clear)
