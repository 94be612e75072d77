#include "query/layer_data.h"

#include <string.h>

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
    g_free(layer->usual_codes);
    g_free(layer->weight_of);
    g_array_unref(layer->categories);
    g_clear_pointer(&layer->text, template_free);
    g_clear_pointer(&layer->category_column, column_unref);
    g_free(layer);
}

static const char *fill_text(const LayerData *layer, const Record *record, GString *text)
{
    g_autofree const char **cells = g_new(const char *, layer->column_count);
    for (size_t column = 0, at = 0; column < layer->column_count; column++) {
        cells[column] = at < record->fields_size ? record->fields + at : "";
        at += strlen(cells[column]) + 1;
    }
    return template_fill(layer->text, cells, text);
}

void layer_data_apply(const LayerData *layer, Record *record, GString *text)
{
    const Column *column = layer->category_column;
    if (record->row > layer->rows)
        return;
    if (layer->category_of)
        record->category =
            column ? column->values[layer->usual_codes[column->codes[record->row]]]
                   : categories_at(layer->categories, layer->category_of[record->row])->name;
    if (layer->weight_of)
        record->weight = layer->weight_of[record->row];
    const char *own = layer->text ? fill_text(layer, record, text) : record->text;
    record->text = layer->has_no_text ? "" : *own || !layer->text ? own : record->category;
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
    layer_data_apply(visit->layer, &record, visit->text);
    return visit->visit(&record, visit->data);
}

gboolean layer_data_visit(Store *store, const Dataset *dataset, const LayerData *layer,
                          RecordVisitor *visit, void *data, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    return records_visit(store, dataset, 0, visit_record, &(Visit){layer, visit, data, text},
                         error);
}
