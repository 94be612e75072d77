#include "data/query/series.h"

#include <math.h>

typedef struct {
    const LayerData *layer;
    const Amounts *amounts;
    ChunkEntry place;
    GArray *points;
} Gathering;

static void take_chunk(const Chunk *chunk, void *data)
{
    const Gathering *gathering = data;
    for (const ChunkEntry *entry = chunk->entries; entry < chunk->entries + chunk->count; entry++) {
        if (entry->x != gathering->place.x || entry->y != gathering->place.y ||
            !layer_data_has(gathering->layer, entry->row))
            continue;
        SeriesPoint point = {
            entry->time,
            amount_of(gathering->amounts, &(MapPoint){entry->row, .weight = entry->weight})};
        if (!isnan(point.value))
            g_array_append_val(gathering->points, point);
    }
}

static int compare_times(const void *first, const void *second)
{
    const SeriesPoint *a = first, *b = second;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : (a->value > b->value) - (a->value < b->value);
}

static void keep_extremes(GArray *series)
{
    SeriesPoint *points = (SeriesPoint *)(void *)series->data;
    unsigned stretch = series->len / (MOST_SERIES_POINTS / 2) + 1, kept = 0;
    for (unsigned first = 0; first < series->len; first += stretch) {
        unsigned low = first, high = first;
        for (unsigned i = first; i < MIN(first + stretch, series->len); i++) {
            low = points[i].value < points[low].value ? i : low;
            high = points[i].value > points[high].value ? i : high;
        }
        points[kept++] = points[MIN(low, high)];
        if (low != high)
            points[kept++] = points[MAX(low, high)];
    }
    g_array_set_size(series, kept);
}

GArray *query_series(Store *store, Dataset *dataset, const LayerData *layer, uint32_t row,
                     GError **error)
{
    g_autofree Record *record = record_load(store, dataset, row, error);
    Amounts amounts;
    if (!record || !amounts_find(store, dataset, layer, &amounts, error))
        return NULL;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SeriesPoint));
    Gathering gathering = {layer, &amounts, chunk_entry_of(record, 0), points};
    World place = chunk_entry_place(&gathering.place);
    gboolean ok = !amounts.exist ||
                  chunks_visit(store, dataset, (WorldBox){place.x, place.y, place.x, place.y},
                               dataset->first, dataset->last, take_chunk, &gathering, error);
    amounts_clear(&amounts);
    g_array_sort(points, compare_times);
    if (points->len > MOST_SERIES_POINTS)
        keep_extremes(points);
    return ok ? g_steal_pointer(&points) : NULL;
}
