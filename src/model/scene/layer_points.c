#include "model/scene/layer_points.h"

#include "data/query/density_peak.h"
#include "data/query/identity.h"
#include "data/query/track_query.h"

#include "base/projection/projected_shapes.h"
#include "data/query/histogram.h"
#include "data/query/layer_cache.h"
#include "data/query/within.h"
#include "model/scene/area_fills.h"
#include "model/scene/layer_groups.h"
#include "model/scene/layer_query.h"
#include "model/scene/sizes.h"
#include "model/scene/ways.h"
#include "model/settings/changes.h"

#include <stdlib.h>

/* So that a thing keeps its id where its place wraps round. On a map that does not repeat it gets a
 * new one there, and so leaves at one edge and arrives at the other. */
static void count_laps(const Projection *projection, PointSet *now, const PointSet *before)
{
    g_autoptr(GHashTable) by_id = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < before->count; i++)
        g_hash_table_insert(by_id, GUINT_TO_POINTER(before->points[i].id), &before->points[i]);
    for (size_t i = 0; i < now->count; i++) {
        MapPoint *point = &now->points[i];
        const MapPoint *old = g_hash_table_lookup(by_id, GUINT_TO_POINTER(point->id));
        if (!old)
            continue;
        int laps = (int)lround(old->place.x - point->place.x);
        if (projection)
            laps =
                projection_apply(projection, old->place).side !=
                projection_apply(projection, (World){point->place.x + laps, point->place.y}).side;
        point->laps = old->laps + laps;
    }
}

static gboolean find_things(Store *store, SceneStep *step, int index, const StepLayer *before,
                            PointQuery query, GError **error)
{
    StepLayer *found = &step->layers[index];
    bool is_far =
        step->state.all_time || llabs(step->state.time - step->time_before) > query.window;
    query.time_before = is_far ? query.time : step->time_before;
    query.is_crowded = before && before->points.count > CROWD_OF_THINGS;
    query.pixel = step->is_foreseen ? 0 : query.pixel;
    if (!query_tracks(store, step->state.layers[index].dataset, &query, &found->points, error))
        return FALSE;
    if (before)
        count_laps(step->view.projection, &found->points, &before->points);
    if (before && before->points.trails && is_far && !step->state.all_time &&
        before->data->categories->len == found->data->categories->len)
        found->trails_before = g_array_ref(before->points.trails);
    return TRUE;
}

static gboolean find_id_of_row(Store *store, const Layer *layer, const StepLayer *found,
                               uint32_t row, uint32_t *id, GError **error)
{
    if (!found->groups)
        return layer_id_of_row(store, layer->dataset, found->data, &found->points, row, id, error);
    *id = group_id_of_row(found->groups, row);
    return TRUE;
}

/* `member` is that of a point which gets the texts. */
static gboolean attach_notes(Store *store, const Layer *layer, StepLayer *found, const char *notes,
                             size_t member, GError **error)
{
    for (Note note; notes_next(&notes, &note);) {
        uint32_t id;
        if (note.row == 0)
            continue;
        if (!find_id_of_row(store, layer, found, note.row, &id, error))
            return FALSE;
        for (MapPoint *point = found->points.points;
             point < found->points.points + found->points.count; point++) {
            if (point->id == id)
                G_STRUCT_MEMBER(const char *, point, member) = note.text;
        }
    }
    return TRUE;
}

static bool has_same_data(const StepLayer *a, const StepLayer *b)
{
    return a && a->data->revision == b->data->revision && a->beside == b->beside &&
           layer_choices_equal(&a->data->choices, &b->data->choices);
}

/* For the other half of a comparison. */
static PointQuery query_beside(const SceneStep *step, int index)
{
    SceneState other = state_of_half(&step->state, !step->state.is_right_half);
    PointQuery query = layer_query(&other, &other.layers[index], step->layers[index].beside);
    query.needs_no_texts = true;
    return query;
}

static gboolean find_heaviest_way_beside(Store *store, const SceneStep *step, int index,
                                         double *weight, GError **error)
{
    *weight = 0;
    if (!step->layers[index].beside || !step->layers[index].points.trips)
        return TRUE;
    PointQuery query = query_beside(step, index);
    PointSet set;
    if (!query_points(store, step->state.layers[index].dataset, &query, &set, error))
        return FALSE;
    *weight = ways_heaviest(set.trips);
    point_set_clear(&set);
    return TRUE;
}

/* Under density the few dots have one size, which spares reading a large dataset's column. */
static gboolean find_sizes(Store *store, SceneStep *step, int index, const StepLayer *before,
                           GError **error)
{
    const Layer *layer = &step->state.layers[index];
    StepLayer *found = &step->layers[index];
    gboolean ok = TRUE;
    if (found->groups)
        found->sizes.amounts = found->groups->amounts;
    else if (!found->points.density && has_same_data(before, found) && !before->points.density)
        found->sizes.amounts = amounts_copy(&before->sizes.amounts);
    else if (!found->points.density)
        ok = amounts_find(store, layer->dataset, found->data, &found->sizes.amounts, error) &&
             (!found->beside || amounts_share_scale(store, layer->dataset, found->data,
                                                    found->beside, &found->sizes.amounts, error));
    double crowd = sizes_crowd(&step->state, layer, found->data), way_beside;
    if (found->beside && !found->groups)
        crowd = greater(crowd, sizes_crowd(&step->state, layer, found->beside));
    sizes_fit(&found->sizes, &step->state, found->data, crowd);
    if (!ok || !find_heaviest_way_beside(store, step, index, &way_beside, error))
        return FALSE;
    ways_compare(step, found, before, way_beside);
    return TRUE;
}

static gboolean find_peak(Store *store, SceneStep *step, int index, const PointQuery *query,
                          GError **error)
{
    const Dataset *dataset = step->state.layers[index].dataset;
    StepLayer *found = &step->layers[index];
    double square_px = found->points.density->square_px, beside = 0;
    PointQuery other = found->beside ? query_beside(step, index) : *query;
    if (!query_density_peak(store, dataset, query, square_px, &found->peak.points, error) ||
        (found->beside && !query_density_peak(store, dataset, &other, square_px, &beside, error)))
        return FALSE;
    found->peak.points = greater(found->peak.points, beside);
    found->peak.square_px = square_px;
    return TRUE;
}

/* The scale of a view with all the data in it, or of live data, is its own, unless it is compared.
 */
static gboolean fix_density_scale(Store *store, SceneStep *step, const SceneStep *last, int index,
                                  const PointQuery *query, GError **error)
{
    const SceneState *state = &step->state;
    const Layer *layer = &state->layers[index];
    StepLayer *found = &step->layers[index];
    if (last && index < last->state.layer_count && has_same_data(&last->layers[index], found) &&
        layers_have_same_rows(&last->state.layers[index], layer) &&
        last->state.zoom == state->zoom && !step_changes_projection(step) &&
        last->state.layers[index].window == layer->window &&
        last->state.cumulative == state->cumulative &&
        (!found->beside || last->state.all_time == state->all_time))
        found->peak = last->layers[index].peak;
    Density *density = found->points.density;
    bool is_at_once = state->all_time || !dataset_has_time(layer->dataset);
    if (!density || (is_at_once && !found->beside) || state->live || found->data->tracks)
        return TRUE;
    if (found->peak.square_px != density->square_px && !find_peak(store, step, index, query, error))
        return FALSE;
    density_set_top(density, found->peak.points);
    return TRUE;
}

/* The rows that have labels or notes, and the pinned one. */
static GArray *rows_to_keep(const SceneStep *step, const Layer *layer, uint32_t pinned)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (size_t i = 0; i < step->before.count; i++) {
        if (layer_key_of_site(step->before.labels[i].site.id) == layer->key)
            g_array_append_vals(rows, &(uint32_t){row_of_site(step->before.labels[i].site.id)}, 1);
    }
    const char *notes = layer->notes, *placed = layer->placed;
    for (Note note; notes_next(&notes, &note) || notes_next(&placed, &note);)
        g_array_append_val(rows, note.row);
    return g_array_append_val(rows, pinned);
}

static gboolean query_layer(Store *store, SceneStep *step, int index, const StepLayer *before,
                            PointQuery query, GError **error)
{
    const Layer *layer = &step->state.layers[index];
    StepLayer *found = &step->layers[index];
    if (layer_has_groups(layer))
        return layer_groups_find(store, step, index, query, error);
    if (found->data->tracks)
        return find_things(store, step, index, before, query, error);
    return query_points(store, layer->dataset, &query, &found->points, error);
}

static bool has_same_rows(const SceneState *a, const Layer *in_a, const SceneState *b,
                          const Layer *in_b)
{
    return layers_have_same_rows(in_a, in_b) && in_a->window == in_b->window &&
           a->time == b->time && a->all_time == b->all_time && a->cumulative == b->cumulative;
}

static void widen_to_all_places(const SceneStep *step, const Layer *layer, PointQuery *query)
{
    query->box = WHOLE_WORLD;
    query->margin_px = INFINITY;
    query->limit = MAX_POINTS_OF_ALL_PLACES;
    query->dots = DOTS_POINTS;
    query->thins_crowds = false;
    /* Trails are then made of every fix, as they may be looked at closely. */
    if (query->layer->tracks && query->layer->passing < MAX_POINTS_OF_ALL_PLACES / 2)
        query->pixel /= 1024;
    if (step_has_all_times_of(step, layer)) {
        query->time = layer->dataset->end;
        query->cumulative = true;
    }
}

static gboolean find_points(Store *store, SceneStep *step, int index, const SceneStep *last,
                            GError **error)
{
    const Layer *layer = &step->state.layers[index],
                *old = last ? state_find_layer(&last->state, layer->key) : NULL;
    const StepLayer *before = old ? &last->layers[old - last->state.layers] : NULL;
    StepLayer *found = &step->layers[index];
    found->data = layer_data_get(store, layer->dataset, &layer->choices, error);
    SceneState other = state_of_half(&step->state, !step->state.is_right_half);
    if (!found->data || (step->state.compares &&
                         !(found->beside = layer_data_get(store, layer->dataset,
                                                          &other.layers[index].choices, error))))
        return FALSE;
    found->span = (TimeSpan){NO_TIME, NO_TIME};
    if (layer->choices.within.area.words && !layer->is_off)
        found->within = within_outline(layer->dataset, &layer->choices.within);
    if (before && !step_changes_projection(step))
        found->density_before = density_ref(before->points.density);
    /* A source that is being followed may not have given any yet. */
    if (layer->dataset->points == 0)
        return TRUE;
    PointQuery query = layer_query(&step->state, layer, found->data);
    if (step->has_all_places)
        widen_to_all_places(step, layer, &query);
    if (found->beside)
        query.grain = MAX(query.grain, query_beside(step, index).grain);
    query.chosen = index == step->state.current ? step->state.pinned : 0;
    g_autoptr(GArray) keep = rows_to_keep(step, layer, query.chosen);
    query.keep = (uint32_t *)(void *)keep->data;
    query.keep_count = keep->len;
    query.needs_no_texts = step->needs_no_texts;
    bool has_same = before && has_same_data(before, found) &&
                    has_same_rows(&last->state, old, &step->state, layer);
    if (has_same && before->data == found->data)
        query.merged_ways = before->points.merged_ways;
    if (has_same)
        found->span = before->span;
    else if (step->state.all_time && !layer->is_off &&
             !query_span(store, layer->dataset, &query, &found->span, error))
        return FALSE;
    if (has_same && !step_changes_projection(step))
        found->unshown = before->unshown;
    else if (!step->is_foreseen &&
             !query_count_unshown(store, layer->dataset, &query, &found->unshown, error))
        return FALSE;
    query.was_dense = before && before->points.density;
    return query_layer(store, step, index, before, query, error) &&
           find_id_of_row(store, layer, found, query.chosen, &found->points.chosen, error) &&
           attach_notes(store, layer, found, layer->notes, offsetof(MapPoint, note), error) &&
           attach_notes(store, layer, found, layer->placed, offsetof(MapPoint, placed), error) &&
           area_fills_find(store, step, index, before, error) &&
           find_sizes(store, step, index, before, error) &&
           layer_places_find(store, step, index, error) &&
           fix_density_scale(store, step, last, index, &query, error);
}

gboolean layer_points_find(Store *store, SceneStep *step, const SceneStep *last, GError **error)
{
    for (int i = 0; i < step->state.layer_count; i++) {
        if (!find_points(store, step, i, last, error))
            return FALSE;
        step->total += step->layers[i].points.total;
    }
    /* Here and not when they are drawn, as the first time takes a while. */
    shapes_unref(shapes_in_plane(step->state.shapes, step->view.projection));
    return TRUE;
}

static int64_t counted_in(const PointSet *set)
{
    int64_t sum = 0;
    for (int entry = 0; entry < LEGEND_ENTRIES; entry++)
        sum += set->by_legend[entry];
    return sum;
}

gboolean layer_points_are_all_in_view(Store *store, const SceneStep *step, int index, bool *are_all,
                                      GError **error)
{
    const Layer *layer = &step->state.layers[index];
    const StepLayer *found = &step->layers[index];
    const LayerData *data = found->data;
    *are_all = found->groups ? found->points.groups_out_of_view == 0
                             : counted_in(&found->points) == data->passing;
    if (*are_all || found->groups ||
        ((step->state.all_time || !dataset_has_time(layer->dataset)) && !data->tracks &&
         !data->kind->repeats_places))
        return TRUE;
    PointQuery query = query_everywhere(layer_query(&step->state, layer, data));
    query.dots = DOTS_POINTS;
    query.needs_no_texts = true;
    PointSet everywhere;
    if (!(data->tracks ? query_tracks : query_points)(store, layer->dataset, &query, &everywhere,
                                                      error))
        return FALSE;
    *are_all = counted_in(&everywhere) == counted_in(&found->points);
    point_set_clear(&everywhere);
    return TRUE;
}
