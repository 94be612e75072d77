#include "data/query/identity.h"

#include "data/query/point_ids.h"
#include "data/query/readings.h"
#include "data/query/track_query.h"
#include "data/query/trips.h"

gboolean layer_id_of_row(Store *store, const Dataset *dataset, const LayerData *layer,
                         const PointSet *set, uint32_t row, uint32_t *id, GError **error)
{
    if (layer->tracks)
        return tracks_thing_of(store, dataset, layer, row, id, error);
    *id = row;
    if ((!layer->kind->repeats_places && !set->trips) || row == 0 || row > layer->rows)
        return TRUE;
    g_autofree Record *record = record_load(store, dataset, row, error);
    if (!record)
        return FALSE;
    ChunkEntry entry = chunk_entry_of(record, 0);
    *id = point_id_of(dataset,
                      set->trips ? way_key(&entry, layer->trip_ends[row]) : reading_key(&entry));
    return TRUE;
}
