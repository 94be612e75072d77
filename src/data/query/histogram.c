#include "data/query/histogram.h"
#include "base/parse/zone.h"
#include "data/query/locator.h"
#include "data/query/track_query.h"

Histogram histogram_make(Timestamp from, Timestamp to)
{
    return (Histogram){.from = from, .to = to, .before = NO_TIME, .after = NO_TIME};
}

Histogram histogram_around(Timestamp from, Timestamp to)
{
    static const Seconds UNITS[] = {12 * MONTH, MONTH,  DAY, 6 * HOUR, HOUR,
                                    5 * MINUTE, MINUTE, 10,  1};
    Seconds least = (to - from) / (HISTOGRAM_BINS - 1) + 1;
    const Seconds *unit = UNITS;
    while (*unit > least)
        unit++;
    Seconds bin = (least + *unit - 1) / *unit * *unit;
    /* A month's length is only its mean, so the edges keep away from the first of a month. */
    Timestamp edge = *unit >= MONTH ? -MONTH / 2 : 0,
              start = from - ((from - edge) % bin + bin) % bin;
    return histogram_make(start, start + bin * HISTOGRAM_BINS - 1);
}

typedef struct {
    const PointQuery *query;
    Histogram *histogram;
} Binning;

static void bin_chunk(const Chunk *chunk, void *data)
{
    const Binning *binning = data;
    Histogram *histogram = binning->histogram;

    for (size_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        Timestamp time = entry.time;
        if (!query_shows(binning->query, query_restyle(binning->query, &entry)))
            continue;
        if (time >= histogram->from && time <= histogram->to)
            histogram->bins[histogram_bin(histogram, time)]++;
        if (time <= binning->query->time)
            histogram->before = MAX(histogram->before, time);
        else if (histogram->after == NO_TIME || time < histogram->after)
            histogram->after = time;
    }
}

gboolean query_histogram(Store *store, const Dataset *dataset, const PointQuery *query,
                         Histogram *histogram, GError **error)
{
    Binning binning = {query, histogram};
    return !dataset_has_time(dataset) ||
           chunks_visit_counted(store, dataset, query, dataset->first, dataset->last, bin_chunk,
                                &binning, error);
}

typedef struct {
    const PointQuery *query;
    Timestamp from, to;
    TimeSpan found;
} Spanning;

static void span_chunk(const Chunk *chunk, void *data)
{
    Spanning *spanning = data;
    for (size_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        if (entry.time >= spanning->from && entry.time <= spanning->to &&
            query_shows(spanning->query, query_restyle(spanning->query, &entry)))
            spanning->found = (TimeSpan){MIN(spanning->found.first, entry.time),
                                         MAX(spanning->found.end, entry.time)};
    }
}

/* From each end in growing strides, as most filters leave a row near both. */
gboolean query_span(Store *store, const Dataset *dataset, const PointQuery *query, TimeSpan *span,
                    GError **error)
{
    *span = (TimeSpan){dataset->first, dataset->last};
    if (!dataset_has_time(dataset) || (!query->layer->passes && !query->hidden))
        return TRUE;
    for (int from_last = 0; from_last < 2; from_last++) {
        Spanning spanning = {query, .found = {STILL_GOING, NO_TIME}};
        for (Seconds stride = 1 + (span->end - span->first) / 1024;
             spanning.found.end == NO_TIME && span->first <= span->end; stride *= 2) {
            spanning.from = from_last ? MAX(span->first, span->end - stride) : span->first;
            spanning.to = from_last ? span->end : MIN(span->end, span->first + stride);
            if (!chunks_visit(store, dataset, (WorldBox){0, 0, 1, 1}, spanning.from, spanning.to,
                              span_chunk, &spanning, error))
                return FALSE;
            if (from_last)
                span->end = MAX(spanning.found.end, spanning.from - 1);
            else
                span->first = MIN(spanning.found.first, spanning.to + 1);
        }
    }
    *span = span->first <= span->end ? *span : (TimeSpan){NO_TIME, NO_TIME};
    return TRUE;
}

typedef struct {
    GTimeZone *zone;
    const PointQuery *query;
    LifetimeVisitor *visit;
    void *data;
    Timestamp time, end; /* the last that was worked out, as the calendar is slow */
} Lifetimes;

static void report_lifetimes(const Chunk *chunk, void *data)
{
    Lifetimes *lifetimes = data;
    const PointQuery *query = lifetimes->query;
    for (size_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        if (!query_shows(query, query_restyle(query, &entry)))
            continue;
        if (entry.time != lifetimes->time) {
            lifetimes->time = entry.time;
            lifetimes->end =
                query->window % MONTH
                    ? entry.time + query->window
                    : zone_utc_time(
                          lifetimes->zone,
                          timestamp_add(entry.time + zone_offset(lifetimes->zone, entry.time),
                                        query->window));
        }
        Timestamp until = query_until(query, &entry);
        lifetimes->visit((Lifetime){entry.time, until == NO_TIME ? lifetimes->end : until, true},
                         lifetimes->data);
    }
}

gboolean query_lifetimes(Store *store, const Dataset *dataset, const PointQuery *query,
                         Timestamp from, Timestamp to, LifetimeVisitor *visit, void *data,
                         GError **error)
{
    if (query->layer->tracks)
        return tracks_visit_lifetimes(store, dataset, query, from, to, visit, data, error);
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    Lifetimes lifetimes = {zone, query, visit, data, NO_TIME, NO_TIME};
    return !dataset_has_time(dataset) ||
           chunks_visit_counted(store, dataset, query,
                                dataset_time_add(dataset, from, -query->window), to,
                                report_lifetimes, &lifetimes, error);
}
