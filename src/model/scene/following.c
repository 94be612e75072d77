#include "model/scene/following.h"

#include "base/parse/column_list.h"
#include "data/query/layer_cache.h"
#include "data/query/track_query.h"
#include "model/scene/layer_query.h"

static int name_column(const Layer *layer)
{
    return *layer_track(layer) ? columns_find(layer->dataset->columns, layer_track(layer))
                               : NO_COLUMN;
}

const char *thing_name_of_row(Store *store, const Layer *layer, uint32_t row)
{
    g_autofree Record *record = row && name_column(layer) != NO_COLUMN
                                    ? record_load(store, layer->dataset, row, NULL)
                                    : NULL;
    return g_intern_string(record ? record_field(record, (size_t)name_column(layer)) : "");
}

/* Its label's text will do for a name too. One that is still under way comes first. */
static const MapPoint *find_thing(const SceneState *state, const PointSet *things,
                                  RecordReader *reader)
{
    const MapPoint *found = NULL;
    for (const MapPoint *point = things->points; point < things->points + things->count; point++) {
        if (point->id == state->followed_id)
            return point;
    }
    for (const MapPoint *point = things->points;
         point < things->points + things->count && (!found || found->has_ended); point++) {
        Record record;
        if (record_read(reader, point->row, &record, NULL) &&
            (g_ascii_strcasecmp(record_field(&record, (size_t)name_column(state_layer(state))),
                                state->followed) == 0 ||
             g_ascii_strcasecmp(record.text, state->followed) == 0))
            found = point;
    }
    return found;
}

gboolean state_follow(SceneState *state, Store *store, uint32_t *row, GError **error)
{
    const Layer *layer = state_layer(state);
    if (row)
        *row = 0;
    if (!state->followed || layer->dataset->points == 0)
        return TRUE;
    g_autoptr(LayerData) data = layer_data_get(store, layer->dataset, &layer->choices, error);
    if (!data)
        return FALSE;
    if (!data->tracks || name_column(layer) == NO_COLUMN)
        return fail(error, "\"%s\" cannot be followed, as the layer has no tracks",
                    state->followed);
    PointQuery query = query_everywhere(layer_query(state, layer, data));
    query.pixel = 0;
    query.needs_no_texts = true;
    PointSet things;
    g_autoptr(RecordReader) reader = record_reader_new(store, layer->dataset, error);
    if (!reader || !query_tracks(store, layer->dataset, &query, &things, error))
        return FALSE;
    const MapPoint *thing = find_thing(state, &things, reader);
    state->followed_id = thing ? thing->id : 0;
    if (thing)
        state_set_view(state, lonlat_from_world(thing->place), state->zoom);
    if (thing && row)
        *row = thing->row;
    point_set_clear(&things);
    return TRUE;
}
