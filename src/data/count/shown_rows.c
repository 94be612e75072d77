#include "data/count/shown_rows.h"

#include "data/query/readings.h"
#include "data/query/remembered.h"

typedef struct {
    PointQuery query;
    Timestamp expired;
    RowBits *rows;
} Gathering;

static void gather(const Chunk *chunk, void *data)
{
    const Gathering *gathering = data;
    const PointQuery *query = &gathering->query;
    for (size_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        if (query_is_relevant(query, gathering->expired, &entry) &&
            query_shows(query, query_restyle(query, &entry)))
            row_bits_add(gathering->rows, entry.row);
    }
}

static RowBits *gather_all(Store *store, const Dataset *dataset, PointQuery query, GError **error)
{
    g_autoptr(RowBits) rows = row_bits_none(query.layer->rows);
    Gathering gathering = {query, query_expired(&query, dataset), rows};
    if (dataset->points > 0 &&
        !chunks_visit(store, dataset, WHOLE_WORLD, query_earliest(&query, dataset), query.time,
                      gather, &gathering, error))
        return NULL;
    rows->words[0] &= ~UINT64_C(1);
    return g_steal_pointer(&rows);
}

static RowBits *gather_readings(Store *store, const Dataset *dataset, PointQuery query,
                                GError **error)
{
    query = query_everywhere(query);
    g_autoptr(GArray) readings = query_readings(store, dataset, &query, error);
    RowBits *rows = readings ? row_bits_none(query.layer->rows) : NULL;
    for (unsigned i = 0; readings && i < readings->len; i++) {
        ChunkEntry entry = g_array_index(readings, Reading, i).entry;
        if (query_shows(&query, query_restyle(&query, &entry)))
            row_bits_add(rows, entry.row);
    }
    return rows;
}

gboolean query_unhidden_rows(Store *store, Dataset *dataset, const PointQuery *query,
                             RowBits **rows, GError **error)
{
    static const Sort UNHIDDEN = {2, (void *(*)(void *))row_bits_ref,
                                  (GDestroyNotify)row_bits_unref};
    *rows = NULL;
    if (!query->hidden)
        return TRUE;
    const LayerData *layer = query->layer->unfiltered ? query->layer->unfiltered : query->layer;
    g_autofree char *choices =
                        g_base64_encode((const guchar *)&layer->choices, sizeof layer->choices),
                    *key = g_strdup_printf("%s %x", choices, query->hidden);
    PointQuery all = {
        .layer = layer, .hidden = query->hidden, .time = dataset->end, .cumulative = true};
    if (!(*rows = remembered_find(dataset, &UNHIDDEN, key)) &&
        (*rows = gather_all(store, dataset, all, error)))
        remembered_keep(dataset, &UNHIDDEN, key, *rows);
    return *rows != NULL;
}

RowBits *query_shown_rows(Store *store, Dataset *dataset, const PointQuery *query,
                          bool at_all_times, GError **error)
{
    const LayerData *layer = query->layer;
    if (!at_all_times && dataset_has_time(dataset))
        return (layer->kind->repeats_places ? gather_readings : gather_all)(store, dataset, *query,
                                                                            error);
    RowBits *rows;
    if (!query_unhidden_rows(store, dataset, query, &rows, error))
        return NULL;
    row_bits_narrow(&rows, layer->passes);
    return rows ? rows : row_bits_all(layer->rows);
}
