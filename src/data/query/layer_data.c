#include "data/query/layer_data.h"

#include <string.h>

static void tracks_clear(void *tracks)
{
    sqlite3_close(((LayerTracks *)tracks)->db);
}

void layer_tracks_unref(LayerTracks *tracks)
{
    g_atomic_rc_box_release_full(tracks, tracks_clear);
}

static void filter_clear(void *filter)
{
    row_bits_unref(((LayerFilter *)filter)->rows);
}

LayerData *layer_data_new(LayerData model)
{
    model.references = 1;
    model.passes = NULL;
    model.filters = g_array_new(FALSE, FALSE, sizeof(LayerFilter));
    g_array_set_clear_func(model.filters, filter_clear);
    return g_memdup2(&model, sizeof model);
}

LayerData *layer_data_narrowed(LayerData *unfiltered, const LayerChoices *choices)
{
    /* Another thread may be changing the count of references, so the copy starts after it. */
    LayerData model = {.unfiltered = layer_data_ref(unfiltered), .choices = *choices};
    size_t shared = offsetof(LayerData, revision);
    memcpy((char *)&model + shared, (const char *)unfiltered + shared, sizeof model - shared);
    LayerData *layer = layer_data_new(model);
    for (unsigned i = 0; i < unfiltered->filters->len; i++) {
        LayerFilter filter = g_array_index(unfiltered->filters, LayerFilter, i);
        layer_data_add_filter(layer, filter.field, filter.rows);
    }
    return layer;
}

void layer_data_add_filter(LayerData *layer, int field, RowBits *rows)
{
    g_array_append_vals(layer->filters, &(LayerFilter){field, row_bits_ref(rows)}, 1);
    row_bits_narrow(&layer->passes, rows);
    layer->passing = row_bits_count(layer->passes);
}

static void clear_looks(LayerData *layer)
{
    g_clear_pointer(&layer->tracks, layer_tracks_unref);
    g_free(layer->trip_ends);
    g_free(layer->trip_lengths);
    g_free(layer->quantity);
    g_free(layer->unit);
    g_free(layer->category_of);
    g_free(layer->weight_of);
    g_array_unref(layer->categories);
    row_rules_clear(&layer->rules);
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
    if (layer->unfiltered)
        layer_data_unref(layer->unfiltered);
    else
        clear_looks(layer);
    g_array_unref(layer->filters);
    row_bits_unref(layer->passes);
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
