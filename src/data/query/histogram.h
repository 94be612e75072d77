/* How the points in view spread over time. */
#pragma once

#include "base/timestamp.h"
#include "data/query/points.h"
#include "data/query/track_query.h"
#include "data/store/store.h"

enum { HISTOGRAM_BINS = 240 };

typedef struct {
    Timestamp from, to; /* set by the caller */
    uint32_t bins[HISTOGRAM_BINS];
    Timestamp before, after; /* the nearest points on either side of the query's time, or NO_TIME */
} Histogram;

/* Of a time from `from` to `to`. */
static inline int histogram_bin(const Histogram *histogram, Timestamp time)
{
    return (int)((time - histogram->from) * HISTOGRAM_BINS / (histogram->to - histogram->from + 1));
}

Histogram histogram_make(Timestamp from, Timestamp to);
/* Over at least that range, with bins of a round length. Any other would show rows that come once a
 * minute or once a day as a ripple. */
Histogram histogram_around(Timestamp from, Timestamp to);
/* Adds all of the layer's points in the query's counted box that are not hidden. */
gboolean query_histogram(Store *store, const Dataset *dataset, const PointQuery *query,
                         Histogram *histogram, GError **error);

/* The first and the last time of the layer's rows that are not hidden, wherever they are; NO_TIME
 * if it has none. */
gboolean query_span(Store *store, const Dataset *dataset, const PointQuery *query, TimeSpan *span,
                    GError **error);

/* Visits at least those of the layer's points or things in the counted box that are there between
 * the two times. */
gboolean query_lifetimes(Store *store, const Dataset *dataset, const PointQuery *query,
                         Timestamp from, Timestamp to, LifetimeVisitor *visit, void *data,
                         GError **error);
