#include "store/histogram.h"

Histogram histogram_make(Timestamp from, Timestamp to)
{
    return (Histogram){.from = from, .to = to, .before = NO_TIME, .after = NO_TIME};
}

typedef struct {
    const PointQuery *query;
    ChunkBox box;
    Histogram *histogram;
} Binning;

static void bin_chunk(int64_t chunk G_GNUC_UNUSED, const ChunkEntry *entries, size_t count,
                      void *data)
{
    const Binning *binning = data;
    Histogram *histogram = binning->histogram;
    double bins_per_second = HISTOGRAM_BINS / (double)(histogram->to - histogram->from + 1);
    for (size_t i = 0; i < count; i++) {
        ChunkEntry entry = entries[i];
        Timestamp time = entry.time;
        if (!chunk_box_contains(binning->box, &entry) ||
            !query_shows(binning->query, query_restyle(binning->query, &entry)))
            continue;
        if (time >= histogram->from && time <= histogram->to)
            histogram->bins[(int)((double)(time - histogram->from) * bins_per_second)]++;
        if (time <= binning->query->time)
            histogram->before = MAX(histogram->before, time);
        else if (histogram->after == NO_TIME || time < histogram->after)
            histogram->after = time;
    }
}

gboolean query_histogram(Store *store, const Dataset *dataset, const PointQuery *query,
                         Histogram *histogram, GError **error)
{
    Binning binning = {query, chunk_box(query->counted), histogram};
    return !dataset_has_time(dataset) ||
           chunks_visit(store, dataset, query->counted, dataset->first, dataset->last, bin_chunk,
                        &binning, error);
}
