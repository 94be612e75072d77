#include "data/query/layer_data.h"

static void tracks_clear(void *tracks)
{
    sqlite3_close(((LayerTracks *)tracks)->db);
}

void layer_tracks_unref(LayerTracks *tracks)
{
    g_atomic_rc_box_release_full(tracks, tracks_clear);
}

LayerData *layer_data_ref(LayerData *layer)
{
    atomic_fetch_add(&layer->references, 1);
    return layer;
}

void layer_data_unref(LayerData *layer)
{
    if (!layer || atomic_fetch_sub(&layer->references, 1) > 1)
        return;
    g_clear_pointer(&layer->tracks, layer_tracks_unref);
    g_free(layer->passes);
    g_free(layer->trip_ends);
    g_free(layer->quantity);
    g_free(layer->unit);
    g_free(layer->category_of);
    g_free(layer->weight_of);
    g_array_unref(layer->categories);
    row_rules_clear(&layer->rules);
    g_free(layer);
}

typedef struct {
    const LayerData *layer;
    RecordVisitor *visit;
    void *data;
    GString *text;
} Visit;

static bool visit_record(const Record *stored, void *data)
{
    Visit *visit = data;
    Record record = *stored;
    if (!layer_data_has(visit->layer, record.row))
        return true;
    record_apply_rules(&record, &visit->layer->rules, visit->text);
    return visit->visit(&record, visit->data);
}

gboolean layer_data_visit(Store *store, const Dataset *dataset, const LayerData *layer,
                          RecordVisitor *visit, void *data, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    return records_visit(store, dataset, 0, visit_record, &(Visit){layer, visit, data, text},
                         error);
}
