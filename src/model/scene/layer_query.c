#include "model/scene/layer_query.h"
#include "data/count/shown_rows.h"
#include "model/scene/sizes.h"
#include "model/state/layer.h"

/* From so many points in view, density is drawn with a finer grain. */
#define FINE_FROM_POINTS 15000
#define FINEST_FROM_POINTS 250000

PointQuery layer_query(const SceneState *state, const Layer *layer, const LayerData *data)
{
    Viewport view = state_viewport(state);
    WorldBox box = viewport_world_box(view, state->labeler->margin_px);
    /* An area may be in view while its point is not. */
    bool fills = layer_fills_areas(layer);
    box = fills ? WHOLE_WORLD : box;
    bool spares = state_spares(state), prefers_dots = spares || state->all_time || fills;
    double crowd = spares && data ? sizes_crowd(state, layer, data) : 0;
    Timestamp time =
        state->all_time && dataset_has_time(layer->dataset) ? layer->dataset->end : state->time;
    return (PointQuery){
        .box = box,
        .counted = viewport_world_box(view, 0),
        .view = view,
        .margin_px = fills ? INFINITY : state->labeler->margin_px,
        .time = time,
        .window = layer->window,
        .cumulative = state->cumulative || state->all_time,
        .hidden = layer->is_off ? ~0U : layer_hidden_rows(layer),
        .limit = (size_t)((prefers_dots && !(data && data->tracks) ? MAX_DOTS_IN_VIEW
                                                                   : MAX_POINTS_IN_VIEW) /
                          greater(1, box.east - box.west)),
        .layer = data,
        .time_before = time,
        .spares = spares,
        .prefers_dots = prefers_dots,
        .thins_crowds = !spares && (!state->all_time || layer->labels == LABELS_ICON),
        .grain = crowd >= FINEST_FROM_POINTS ? GRAIN_FINEST
                 : crowd >= FINE_FROM_POINTS ? GRAIN_FINE
                                             : GRAIN_COARSE,
        .is_live = state->live,
        .dots = fills || (layer_kind(layer)->has_two_ends && layer->dots != DOTS_DENSITY)
                    ? DOTS_POINTS
                : layer->dots == DOTS_AREAS ? DOTS_AUTO
                                            : layer->dots,
        .pixel = 1 / viewport_world_px(view)};
}

RowBits *layer_shown_rows(Store *store, const SceneState *state, const Layer *layer,
                          const LayerData *data, GError **error)
{
    Layer visible = *layer;
    visible.is_off = false;
    PointQuery query = layer_query(state, &visible, data);
    return query_shown_rows(store, layer->dataset, &query, state->all_time, error);
}
