#include "model/scene/layer_groups.h"

#include "data/query/within.h"
#include "model/scene/layer_query.h"

gboolean layer_groups_find(Store *store, SceneStep *step, int index, PointQuery query,
                           GError **error)
{
    const SceneState *state = &step->state;
    const Layer *layer = &state->layers[index];
    StepLayer *found = &step->layers[index];
    GroupScaling scaling = {query, state->all_time, layer_fills_areas(layer), found->beside};
    scaling.query.hidden = 0;
    found->groups = group_layer_get(store, layer->dataset, &scaling, error);
    g_autoptr(RowBits) rows =
        found->groups ? layer_shown_rows(store, state, layer, found->data, error) : NULL;
    if (!rows)
        return FALSE;
    layer_data_unref(found->data);
    found->data = layer_data_ref(found->groups->looks);
    query.hidden |= layer->hidden;
    group_layer_points(found->groups, rows, &query, &found->points);
    if (layer->choices.group.polygons && !scaling.fills_areas && !layer->is_off)
        found->borders = within_outline(layer->dataset, &(Within){layer->choices.group});
    return TRUE;
}
