/* The points that are relevant and in view, and how they spread over time. */
#pragma once

#include "store/store.h"

typedef struct {
    WorldBox box;     /* fetch the points in here */
    WorldBox counted; /* and count those in here */
    Timestamp time;
    Seconds window;
    bool cumulative;      /* points never expire */
    unsigned hidden;      /* a bit for each entry of the legend */
    size_t limit;         /* beyond this many, take the heaviest of each part of the box */
    const uint32_t *keep; /* rows that are not to fall to the limit */
    size_t keep_count;
} PointQuery;

typedef struct {
    uint32_t row;
    uint16_t category;
    Symbol symbol;
    World place;
    double weight;
    const char *text;
} MapPoint;

typedef struct {
    MapPoint *points; /* by ascending row */
    size_t count;
    int64_t total; /* in the counted box, whatever the limit */
    bool limited;
    GStringChunk *texts;
} PointSet;

gboolean query_points(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error);
void point_set_clear(PointSet *set);

enum { HISTOGRAM_BINS = 240 };

typedef struct {
    Timestamp from, to; /* set by the caller */
    uint32_t bins[HISTOGRAM_BINS];
    Timestamp before, after; /* the nearest points on either side of the query's time, or NO_TIME */
} Histogram;

/* Of all points in the query's counted box that are not hidden. */
gboolean query_histogram(Store *store, const Dataset *dataset, const PointQuery *query,
                         Histogram *histogram, GError **error);
