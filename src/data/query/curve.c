#include "data/query/curve.h"

#include "base/numbering.h"
#include "base/parse/column_list.h"
#include "data/query/locator.h"
#include "data/query/readings.h"
#include "data/query/remembered.h"

#include <math.h>

typedef struct {
    double sum, count;
} Mean;

typedef struct {
    const PointQuery *query;
    const Histogram *bins;
    const Column *values;
    bool is_mean;
    Mean seconds[HISTOGRAM_BINS]; /* from the start */
    Numbering parts;              /* by bin and, for a total, by place */
    GArray *means;                /* by part, less one */
} Summing;

static void add_chunk(const Chunk *chunk, void *data)
{
    Summing *summing = data;
    const Histogram *bins = summing->bins;
    for (size_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        if (entry.time < bins->from || entry.time > bins->to ||
            !query_shows(summing->query, query_restyle(summing->query, &entry)))
            continue;
        double value = column_value(summing->values, column_code(summing->values, entry.row));
        if (!isfinite(value))
            continue;
        int bin = histogram_bin(bins, entry.time);
        uint32_t part = numbering_add(
            &summing->parts, (KeyPair){(uint64_t)bin, summing->is_mean ? 0 : reading_key(&entry)});
        g_array_set_size(summing->means, summing->parts.count);
        Mean *mean = &g_array_index(summing->means, Mean, part - 1), *time = &summing->seconds[bin];
        *mean = (Mean){mean->sum + value, mean->count + 1};
        *time = (Mean){time->sum + (double)(entry.time - bins->from), time->count + 1};
    }
}

static void make_points(const Summing *summing, Curve *curve)
{
    double values[HISTOGRAM_BINS] = {0};
    for (uint32_t i = 0; i < summing->parts.count; i++) {
        Mean mean = g_array_index(summing->means, Mean, i);
        values[summing->parts.keys[i].first] += mean.sum / mean.count;
    }
    for (int bin = 0; bin < HISTOGRAM_BINS; bin++) {
        Mean time = summing->seconds[bin];
        if (time.count > 0)
            curve->points[curve->count++] =
                (CurvePoint){summing->bins->from + llround(time.sum / time.count), values[bin]};
    }
}

gboolean query_curve(Store *store, Dataset *dataset, const PointQuery *query, const Histogram *bins,
                     Curve *curve, GError **error)
{
    const LayerData *layer = query->layer;
    int field = layer_choices_weight_column(&layer->choices, dataset);
    *curve = (Curve){.is_mean = layer->choices.weight || dataset->is_rate};
    if (!layer->kind->repeats_places || field == NO_COLUMN || !dataset_has_time(dataset))
        return TRUE;
    g_autoptr(Column) values = remembered_column(store, dataset, field, error);
    g_autoptr(GArray) means = g_array_new(FALSE, TRUE, sizeof(Mean));
    Summing summing = {query, bins, values, curve->is_mean, .means = means};
    gboolean ok = values && chunks_visit_counted(store, dataset, query, bins->from, bins->to,
                                                 add_chunk, &summing, error);
    make_points(&summing, curve);
    numbering_clear(&summing.parts);
    return ok;
}
