#include "scene/sites.h"
#include "query/track_query.h"
#include "scene/layer_query.h"

#include <stdlib.h>

#define SMALLEST_DOT_PX 2.3
#define USUAL_DOT_PX 3.0
#define LARGEST_DOT_PX 7.5
#define OLDEST_DOT_OPACITY 0.3
/* Between a label and a panel. */
#define CLEARANCE_PX 2

/* So that a thing keeps its id where its place wraps round. */
static void count_laps(PointSet *now, const PointSet *before)
{
    g_autoptr(GHashTable) by_id = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < before->count; i++)
        g_hash_table_insert(by_id, GUINT_TO_POINTER(before->points[i].id), &before->points[i]);
    for (size_t i = 0; i < now->count; i++) {
        MapPoint *point = &now->points[i];
        const MapPoint *old = g_hash_table_lookup(by_id, GUINT_TO_POINTER(point->id));
        point->laps = old ? old->laps + (int)lround(old->place.x - point->place.x) : 0;
    }
}

static gboolean find_things(SiteFinder *finder, SceneStep *step, int index, const StepLayer *before,
                            PointQuery query, GError **error)
{
    StepLayer *found = &step->layers[index];
    bool is_far = llabs(step->state.time - step->time_before) > query.window;
    query.time_before = is_far ? query.time : step->time_before;
    query.is_crowded = before && before->points.count > CROWD_OF_THINGS;
    query.pixel = step->is_foreseen ? 0 : query.pixel;
    if (!query_tracks(finder->store, step->state.layers[index].dataset, &query, &found->points,
                      error))
        return FALSE;
    if (before)
        count_laps(&found->points, &before->points);
    if (before && before->points.trails && is_far &&
        before->data->categories->len == found->data->categories->len)
        found->trails_before = g_array_ref(before->points.trails);
    return TRUE;
}

static Pixel travel_of(const SceneStep *step, const SceneStep *last, const Dot *dot)
{
    const Dot *old = last ? step_dot(last, dot->id) : NULL;
    if (!old)
        return (Pixel){0};
    World from = step_point(last, old)->place, to = step_point(step, dot)->place;
    double world_px = viewport_world_px(state_viewport(&step->state));
    return (Pixel){(to.x - from.x - round(to.x - from.x)) * world_px, (to.y - from.y) * world_px};
}

static gboolean find_points(SiteFinder *finder, SceneStep *step, int index, const SceneStep *last,
                            GError **error)
{
    const Layer *layer = &step->state.layers[index],
                *old = last ? state_find_layer(&last->state, layer->key) : NULL;
    StepLayer *found = &step->layers[index];
    found->data = layer_data_get(finder->store, layer->dataset, &layer->choices, error);
    if (!found->data)
        return FALSE;
    found->density_before =
        old ? density_ref(last->layers[old - last->state.layers].points.density) : NULL;
    /* A source that is being followed may not have given any yet. */
    if (layer->dataset->points == 0)
        return TRUE;
    PointQuery query = layer_query(&step->state, layer, found->data);
    g_autofree uint32_t *keep = g_new(uint32_t, step->before.count + 1);
    for (size_t i = 0; i < step->before.count; i++) {
        if (layer_key_of_site(step->before.labels[i].site.id) == layer->key)
            keep[query.keep_count++] = row_of_site(step->before.labels[i].site.id);
    }
    keep[query.keep_count++] = query.chosen = index == step->state.current ? step->state.pinned : 0;
    query.keep = keep;
    query.was_dense = found->density_before != NULL;
    if (!found->data->tracks)
        return query_points(finder->store, layer->dataset, &query, &found->points, error);
    return find_things(finder, step, index, old ? &last->layers[old - last->state.layers] : NULL,
                       query, error);
}

/* Its area goes with the weight. In quarters of a pixel, so that few distinct dots are drawn. */
static float dot_radius(const LayerData *data, double weight)
{
    if (data->heavy_weight <= data->light_weight)
        return (float)USUAL_DOT_PX;
    double share =
        clamped((weight - data->light_weight) / (data->heavy_weight - data->light_weight), 0, 1);
    return (float)(round(4 * sqrt(pow(SMALLEST_DOT_PX, 2) * (1 - share) +
                                  pow(LARGEST_DOT_PX, 2) * share)) /
                   4);
}

/* A label is wholly in view and clear of the panels if its point is in view, and wholly out of it
 * if not. */
static uint8_t forbidden_positions(const SceneState *state, const Site *site)
{
    Rect screen = {0, 0, state->size.w, state->size.h};
    bool in_view = rect_contains(screen, (Pixel){site->x, site->y});
    unsigned forbidden = 0;
    for (Position p = NE; p <= SW; p++) {
        Rect rect = site_rect(site, p);
        bool is_cut = in_view ? !rect_encloses(screen, rect) : rects_meet(screen, rect);
        for (int i = 0; i < state->obstacles.count; i++)
            is_cut |= rects_meet(rect_grown(state->obstacles.panels[i], CLEARANCE_PX), rect);
        forbidden |= (unsigned)is_cut << p;
    }
    return (uint8_t)(site->pinned && forbidden == 15 ? 0 : forbidden);
}

static void forbid(const SceneStep *step, Site *site)
{
    const SceneState *state = &step->state;
    if (!state->labeler->avoids || !state->obstacles.edges)
        return;
    /* Until the hand rests, a label stays where it is. */
    const Label *old = state->continuous ? labeling_find(&step->before, site->id) : NULL;
    site->forbidden = forbidden_positions(state, site) & (uint8_t) ~(old ? 1U << old->position : 0);
}

/* Makes a dot and a site for each time that a point is in the box, as the world repeats. */
static void place_points(SiteFinder *finder, SceneStep *step, const SceneStep *last, int index,
                         GArray *sites)
{
    const SceneState *state = &step->state;
    const Layer *layer = &state->layers[index];
    const StepLayer *found = &step->layers[index];
    Viewport view = state_viewport(state);
    WorldBox box = viewport_box(view, state->labeler->margin_px);
    for (uint32_t i = 0; i < found->points.count; i++) {
        const MapPoint *point = &found->points.points[i];
        uint32_t id = found->data->tracks ? point->id : point->row;
        bool pinned = index == state->current &&
                      id == (found->data->tracks ? found->points.chosen : state->pinned),
             is_site = layer->labels != LABELS_NONE && (point->may_have_label || pinned);
        Size size = is_site ? finder->measurer->measure(finder->measuring, point->text,
                                                        layer->labels, state->label_percent)
                            : (Size){0};
        Dot dot = {.point = i,
                   .layer = (uint8_t)index,
                   .covered = !point->has_dot,
                   .heading = found->data->tracks ? point->heading : NAN,
                   .hue = layer_hue(layer, categories_at(found->data->categories, point->category)),
                   .radius = dot_radius(found->data, point->weight),
                   .opacity = (float)(1 - (1 - OLDEST_DOT_OPACITY) * point->age)};
        for (int copy = (int)ceil(box.west - point->place.x); point->place.x + copy <= box.east;
             copy++) {
            dot.id = (int64_t)layer->key << LAYER_SHIFT |
                     ((step->turns + copy - point->laps) & REPETITION_MASK) << REPETITION_SHIFT |
                     id;
            dot.at = viewport_project(view, (World){point->place.x + copy, point->place.y});
            dot.travel = travel_of(step, last, &dot);
            g_array_append_val(step->dots, dot);
            Site site = {.id = dot.id,
                         .x = dot.at.x,
                         .y = dot.at.y,
                         .w = size.w,
                         .h = size.h,
                         .weight = point->weight,
                         .pinned = pinned,
                         .travel = dot.travel};
            if (is_site) {
                forbid(step, &site);
                g_array_append_val(sites, site);
            }
        }
    }
}

GArray *sites_find_for(SiteFinder *finder, SceneStep *step, const SceneStep *last, GError **error)
{
    g_autoptr(GArray) sites = g_array_sized_new(FALSE, FALSE, sizeof(Site), 16);
    if (!finder->measuring)
        finder->measuring = finder->measurer->create();
    for (int i = 0; i < step->state.layer_count; i++) {
        if (!find_points(finder, step, i, last, error))
            return NULL;
        place_points(finder, step, last, i, sites);
        step->total += step->layers[i].points.total;
    }
    g_array_sort(sites, compare_site_ids);
    g_array_sort(step->dots, compare_site_ids);
    return g_steal_pointer(&sites);
}
