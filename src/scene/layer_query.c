#include "scene/layer_query.h"
#include "scene/layer.h"
#include "scene/state.h"

PointQuery layer_query(const SceneState *state, const Layer *layer, const LayerData *data)
{
    Viewport view = state_viewport(state);
    WorldBox box = viewport_box(view, state->labeler->margin_px);
    return (PointQuery){.box = box,
                        .counted = viewport_box(view, 0),
                        .time = state->time,
                        .window = layer->window,
                        .cumulative = state->cumulative,
                        .hidden = layer->is_off ? ~0U : layer->hidden,
                        .limit = (size_t)(MAX_POINTS_IN_VIEW / greater(1, box.east - box.west)),
                        .layer = data,
                        .time_before = state->time,
                        .is_live = state->live,
                        .dots = layer->dots,
                        .pixel = 1 / viewport_world_px(view)};
}
