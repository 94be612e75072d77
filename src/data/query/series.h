/* All the readings of one place. */
#pragma once

#include "data/query/amounts.h"

typedef struct {
    Timestamp time;
    double value;
} SeriesPoint;

/* A longer series keeps the lowest and the highest value of each short stretch. */
enum { MOST_SERIES_POINTS = 800 };

/* Of SeriesPoint, by time: the layer's rows that have a value, at the place of that row. */
GArray *query_series(Store *store, Dataset *dataset, const LayerData *layer, uint32_t row,
                     GError **error);
