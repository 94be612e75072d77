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

/* Fewer rows are better named themselves, and the places of more would hold up the first map. */
enum { FEWEST_ROWS_NAMED = 200, MOST_ROWS_NAMED = 300000 };

gboolean layer_places_find(Store *store, SceneStep *step, int index, GError **error)
{
    const Layer *layer = &step->state.layers[index];
    StepLayer *found = &step->layers[index];
    const Kind *kind = found->data->kind;
    Dataset *dataset = layer->dataset;
    if (!step_chooses_labels(step) || step->needs_no_texts || layer->labels != LABELS_TEXT ||
        layer->choices.text || found->groups || found->sizes.amounts.exist ||
        found->points.density || found->points.limited || kind->moves || kind->has_two_ends ||
        kind->repeats_places || *dataset->placed_among ||
        (dataset_has_time(dataset) && !step->state.all_time) ||
        dataset->points < FEWEST_ROWS_NAMED || dataset->points > MOST_ROWS_NAMED)
        return TRUE;
    LayerChoices by_place = {.group = {g_intern_static_string("place")}};
    return (found->places = groups_get(store, dataset, &by_place, error)) != NULL;
}
