#include "query/identity.h"

#include "query/readings.h"
#include "query/track_query.h"

gboolean layer_id_of_row(Store *store, const Dataset *dataset, const LayerData *layer, uint32_t row,
                         uint32_t *id, GError **error)
{
    if (layer->tracks)
        return tracks_thing_of(store, dataset, layer, row, id, error);
    *id = row;
    if (layer->kind != KIND_READINGS || row == 0 || row > layer->rows)
        return TRUE;
    g_autofree Record *record = record_load(store, dataset, row, error);
    if (record)
        *id = reading_place_id((ChunkEntry[]){chunk_entry_of(record, 0)});
    return record != NULL;
}
