#include "model/scene/framing.h"

#include "data/query/layer_cache.h"
#include "ingest/detect/defaults.h"
#include "model/scene/layer_query.h"

/* Of the frame's shorter side, for the dots at the rim and their labels. */
#define MARGIN_SHARE 0.05
#define FEW_MARGIN_SHARE 0.14
#define CLOSEST_ZOOM 19
#define ZOOM_ON_ONE_PLACE 13
enum { SAMPLED = 20000, FEW_ROWS = 30 };

static gboolean add_sample(Store *store, const SceneState *state, const Layer *layer,
                           GArray *sample, GError **error)
{
    g_autoptr(LayerData) data = layer_data_get(store, layer->dataset, &layer->choices, error);
    if (!data)
        return FALSE;
    PointQuery query = layer_query(state, layer, data);
    query.counted = (WorldBox){0, 0, 1, 1};
    query.time = dataset_has_time(layer->dataset) ? layer->dataset->last : query.time;
    query.window = dataset_has_time(layer->dataset)
                       ? layer->dataset->last - layer->dataset->first + 1
                       : query.window;
    g_autoptr(GArray) places = query_places(store, layer->dataset, &query, error);
    for (unsigned i = 0; places && i < places->len; i += places->len / SAMPLED + 1)
        g_array_append_vals(sample, &(SamplePoint){.place = g_array_index(places, World, i)}, 1);
    return places != NULL;
}

/* The import has found that of all rows, with their areas and the ends of their trips. */
static bool has_its_own_home(const Layer *layer)
{
    return (!layer->choices.where && !layer->choices.within.area.words &&
            !layer_hidden_rows(layer)) ||
           layer_fills_areas(layer) || layer_kind(layer)->has_two_ends;
}

static WorldBox with_polygons(WorldBox box, const Polygons *polygons)
{
    WorldBox whole = box;
    for (uint32_t i = 0; i < polygons->rings->len; i++) {
        Region region = polygon_ring(polygons, i)->box;
        World first = world_from_lonlat((LonLat){region.west, region.north});
        WorldBox own = {first.x, first.y, first.x + (region.east - region.west) / 360,
                        world_from_lonlat((LonLat){0, region.south}).y};
        double turns = round((box.west + box.east - own.west - own.east) / 2);
        /* One that is much larger than the rows' part of the world would make them a speck. */
        if (world_boxes_meet(box, own) && own.east - own.west + own.south - own.north <=
                                              2 * (box.east - box.west + box.south - box.north))
            whole =
                (WorldBox){lesser(whole.west, own.west + turns), lesser(whole.north, own.north),
                           greater(whole.east, own.east + turns), greater(whole.south, own.south)};
    }
    return whole;
}

gboolean state_frame_rows(SceneState *state, Store *store, Rect frame, GError **error)
{
    int64_t rows;
    WorldBox box = state_home(state, &rows);
    const Layer *layer = state->layers;
    g_autoptr(GArray) sample = g_array_new(FALSE, FALSE, sizeof(SamplePoint));
    if (state->layer_count == 1 && rows > 0 && !has_its_own_home(layer) &&
        !add_sample(store, state, layer, sample, error))
        return FALSE;
    if (sample->len > 0) {
        box = defaults_home(sample);
        rows = sample->len;
    }
    if (layer->choices.group.polygons)
        box = with_polygons(box, layer->choices.group.polygons);
    double margin = lesser(frame.w, frame.h) * (rows > FEW_ROWS ? MARGIN_SHARE : FEW_MARGIN_SHARE),
           world_px = lesser((frame.w - 2 * margin) / (box.east - box.west),
                             (frame.h - 2 * margin) / (box.south - box.north));
    /* Rows all round the world have no margin to their left and right. */
    if (box.east - box.west > 0.9)
        world_px = lesser(frame.w, (frame.h - margin) / (box.south - box.north));
    state_set_view(state, state->center,
                   isinf(world_px)
                       ? ZOOM_ON_ONE_PLACE
                       : lesser(CLOSEST_ZOOM, floor(100 * log2(world_px / TILE_PX)) / 100));
    world_px = viewport_world_px(state_viewport(state));
    Pixel middle = rect_center(frame);
    World center = {(box.west + box.east) / 2 + (state->size.w / 2 - middle.x) / world_px,
                    (box.north + box.south) / 2 + (state->size.h / 2 - middle.y) / world_px};
    state_set_view(state, lonlat_from_world(center), state->zoom);
    return TRUE;
}
