/* The total or the mean of the readings in view, over time. */
#pragma once

#include "data/query/histogram.h"

typedef struct {
    Timestamp time; /* the mean of the readings' */
    double value;
} CurvePoint;

typedef struct {
    bool is_mean;
    int count;
    CurvePoint points[HISTOGRAM_BINS]; /* one for each bin that has a reading with a number */
} Curve;

/* Levels, such as temperatures, have a mean; so has a column that the user chose, which may be one.
 * For other values, each place's mean within a bin is added up, so that the total does not depend
 * on how many times a bin holds. It has no points unless the layer is of readings with a value. */
gboolean query_curve(Store *store, Dataset *dataset, const PointQuery *query, const Histogram *bins,
                     Curve *curve, GError **error);
