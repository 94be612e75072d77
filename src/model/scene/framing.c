#include "model/scene/framing.h"

#include "data/query/layer_cache.h"
#include "ingest/detect/defaults.h"
#include "model/scene/layer_query.h"
#include "model/state/projection_choice.h"

/* Of the frame's shorter side, for the dots at the rim and their labels. */
#define MARGIN_SHARE 0.05
#define FEW_MARGIN_SHARE 0.14
#define NEAR_SHARE 0.1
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
    query.counted = WHOLE_WORLD;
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

/* On a map with bent parallels, the corners of the rows' box may lie far from any row. */
static PlaneBox tightened(PlaneBox box, const Projection *projection, WorldBox home,
                          const GArray *sample)
{
    PlaneBox tight = EMPTY_BOX;
    for (unsigned i = 0; i < sample->len; i++) {
        World place = g_array_index(sample, SamplePoint, i).place;
        double y = clamped(place.y, 0, 1);
        Projected own = projection_apply(projection, place);
        if (own.side != NOT_SHOWN &&
            world_boxes_meet(home, (WorldBox){place.x - 1e-9, y - 1e-9, place.x + 1e-9, y + 1e-9}))
            tight = world_box_with(tight, own.at);
    }
    if (tight.west > tight.east)
        return box;
    /* Towards a pole, what is a stray in Mercator may be quite near. */
    double reach = NEAR_SHARE * greater(tight.east - tight.west, tight.south - tight.north);
    PlaneBox near = {tight.west - reach, tight.north - reach, tight.east + reach,
                     tight.south + reach};
    for (unsigned i = 0; i < sample->len; i++) {
        Projected own = projection_apply(projection, g_array_index(sample, SamplePoint, i).place);
        if (own.side != NOT_SHOWN && world_box_contains(near, own.at))
            tight = world_box_with(tight, own.at);
    }
    return tight;
}

static void look_at(SceneState *state, const Projection *projection, PlaneBox box, Rect frame,
                    int64_t rows)
{
    bool is_outline = projection && box.west == projection->bounds.west;
    double margin = is_outline ? 2
                               : lesser(frame.w, frame.h) *
                                     (rows > FEW_ROWS ? MARGIN_SHARE : FEW_MARGIN_SHARE),
           world_px = lesser((frame.w - 2 * margin) / (box.east - box.west),
                             (frame.h - 2 * margin) / (box.south - box.north));
    /* Rows all round the world have no margin to their left and right. */
    if (!projection && box.east - box.west > 0.9)
        world_px = lesser(frame.w, (frame.h - margin) / (box.south - box.north));
    Viewport view = {world_box_middle(box), 0, state->size, projection};
    state_set_view(
        state, state->center,
        isinf(world_px)
            ? ZOOM_ON_ONE_PLACE
            : lesser(CLOSEST_ZOOM, floor(100 * log2(world_px / viewport_world_px(view))) / 100));
    view.zoom = state->zoom;
    Pixel middle = rect_center(frame);
    Plane center =
        viewport_unproject(view, (Pixel){state->size.w - middle.x, state->size.h - middle.y});
    state_set_view(state, projection_nearest_place(projection, center), state->zoom);
}

gboolean state_frame_rows(SceneState *state, Store *store, Rect frame, GError **error)
{
    int64_t rows;
    WorldBox box = state_home(state, &rows);
    const Layer *layer = state->layers;
    g_autoptr(GArray) sample = g_array_new(FALSE, FALSE, sizeof(SamplePoint));
    const Projection *usual = state_home_projection(state);
    bool is_filtered = state->layer_count == 1 && rows > 0 && !has_its_own_home(layer),
         is_tightened = usual && !usual->is_usa && !projection_shows_all(usual) &&
                        state->layer_count == 1 && !layer_fills_areas(layer) &&
                        !layer_kind(layer)->has_two_ends && !layer->choices.group.polygons;
    if ((is_filtered || is_tightened) && !add_sample(store, state, layer, sample, error))
        return FALSE;
    if (is_filtered && sample->len > 0) {
        box = defaults_home(sample);
        rows = sample->len;
    }
    if (layer->choices.group.polygons)
        box = with_polygons(box, layer->choices.group.polygons);
    /* The map keeps the projection that suits the rows that pass, and not all of them. */
    const Projection *projection =
        projection_chosen(state->projection, state->layers, state->layer_count, box);
    if (projection != usual)
        state->projection = projection ? projection->name : NULL;
    PlaneBox in_plane = projection_home(projection, box);
    if (projection && isinf(in_plane.west))
        in_plane = projection->bounds;
    else if (projection && in_plane.west != projection->bounds.west &&
             !layer->choices.group.polygons)
        in_plane = tightened(in_plane, projection, box, sample);
    look_at(state, projection, in_plane, frame, rows);
    return TRUE;
}
