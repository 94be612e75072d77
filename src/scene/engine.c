#include "scene/engine.h"

#include "base/random.h"
#include "base/stopwatch.h"

#include <math.h>

/* Dots closer than this look like one. */
#define DOT_SPACING_PX 3
enum { REPETITION_MASK = 0xfffff };

struct Engine {
    Store *store;
    const Measurer *measurer;
    void *measuring;
    SceneStep *last;
    int64_t turns; /* how often the view has gone round the world, so that ids survive that */
};

Engine *engine_new(const Store *store, const Measurer *measurer)
{
    Engine *engine = g_new0(Engine, 1);
    engine->store = store_clone(store);
    engine->measurer = measurer;
    return engine;
}

void engine_free(Engine *engine)
{
    store_close(engine->store);
    if (engine->measuring)
        engine->measurer->destroy(engine->measuring);
    step_unref(engine->last);
    g_free(engine);
}

void engine_forget(Engine *engine)
{
    g_clear_pointer(&engine->last, step_unref);
}

PointQuery engine_query(const SceneState *state)
{
    Viewport view = state_viewport(state);
    WorldBox box = viewport_box(view, state->labeler->margin_px);
    return (PointQuery){.box = box,
                        .counted = viewport_box(view, 0),
                        .time = state->time,
                        .window = state->window,
                        .cumulative = state->cumulative,
                        .hidden = state->hidden,
                        .limit = (size_t)(MAX_POINTS_IN_VIEW / greater(1, box.east - box.west))};
}

static gboolean find_points(Engine *engine, SceneStep *next, GError **error)
{
    PointQuery query = engine_query(&next->state);
    g_autofree uint32_t *keep = g_new(uint32_t, next->before.count + 1);
    for (size_t i = 0; i < next->before.count; i++)
        keep[query.keep_count++] = row_of_site(next->before.labels[i].site.id);
    keep[query.keep_count++] = next->state.pinned;
    query.keep = keep;
    return query_points(engine->store, next->state.dataset, &query, &next->points, error);
}

static void carry_labels_over(Engine *engine, SceneStep *next)
{
    const SceneStep *last = engine->last;
    Viewport from = state_viewport(&last->state), to = state_viewport(&next->state);
    next->zoom_before = last->state.zoom;
    next->before = labeling_copy(&last->after);
    for (size_t i = 0; i < next->before.count; i++) {
        Site *site = &next->before.labels[i].site;
        Pixel at = viewport_convert(from, to, (Pixel){site->x, site->y});
        site->x = at.x;
        site->y = at.y;
    }
}

/* Makes a dot and a site for each time that a point is in the box, as the world repeats. */
static GArray *place_points(Engine *engine, SceneStep *next, int64_t turns)
{
    const SceneState *state = &next->state;
    Viewport view = state_viewport(state);
    WorldBox box = engine_query(state).box;
    GArray *sites = g_array_sized_new(FALSE, FALSE, sizeof(Site), (guint)next->points.count + 1);
    GArray *dots = g_array_sized_new(FALSE, FALSE, sizeof(Dot), (guint)next->points.count + 1);
    if (!engine->measuring)
        engine->measuring = engine->measurer->create();
    for (uint32_t i = 0; i < next->points.count; i++) {
        const MapPoint *point = &next->points.points[i];
        Size size = engine->measurer->measure(engine->measuring, point->text, state->labels,
                                              state->label_percent);
        for (int copy = (int)ceil(box.west - point->place.x); point->place.x + copy <= box.east;
             copy++) {
            Dot dot = {viewport_project(view, (World){point->place.x + copy, point->place.y}), i,
                       false};
            Site site = {((turns + copy) & REPETITION_MASK) << 32 | point->row,
                         dot.at.x,
                         dot.at.y,
                         size.w,
                         size.h,
                         point->weight,
                         point->row == state->pinned};
            g_array_append_val(dots, dot);
            g_array_append_val(sites, site);
        }
    }
    sites_sort((Site *)(void *)sites->data, sites->len);
    next->dot_count = dots->len;
    next->dots = (Dot *)(void *)g_array_free(dots, FALSE);
    return sites;
}

static void mark_covered_dots(SceneStep *next)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < next->dot_count; i++) {
        Dot *dot = &next->dots[i];
        unsigned column = (unsigned)(int)floor(dot->at.x / DOT_SPACING_PX),
                 row = (unsigned)(int)floor(dot->at.y / DOT_SPACING_PX);
        dot->covered = !g_hash_table_add(taken, GUINT_TO_POINTER((row << 16) + column));
    }
}

static int compare_contents(const void *first, const void *second)
{
    const LabelContent *a = first, *b = second;
    return (a->row > b->row) - (a->row < b->row);
}

static int compare_row_to_point(const void *row, const void *point)
{
    uint32_t a = *(const uint32_t *)row, b = ((const MapPoint *)point)->row;
    return (a > b) - (a < b);
}

static void collect_contents(SceneStep *next, const SceneStep *last)
{
    next->contents =
        g_array_sized_new(FALSE, FALSE, sizeof(LabelContent), (guint)next->plan->changes.count + 1);
    for (size_t i = 0; i < next->plan->changes.count; i++) {
        int64_t id = next->plan->changes.items[i].site.id;
        uint32_t row = row_of_site(id);
        const MapPoint *point = bsearch(&row, next->points.points, next->points.count,
                                        sizeof(MapPoint), compare_row_to_point);
        LabelContent content = point ? point_content(point) : *step_content(last, id);
        if (!point)
            content.text = g_string_chunk_insert(next->points.texts, content.text);
        g_array_append_val(next->contents, content);
    }
    g_array_sort(next->contents, compare_contents);
}

SceneStep *engine_step(Engine *engine, const SceneState *state, const char *trigger, GError **error)
{
    g_autoptr(SceneStep) next = g_new(SceneStep, 1);
    *next = (SceneStep){.references = 1,
                        .state = state_copy(state),
                        .trigger = trigger,
                        .zoom_before = state->zoom};
    int64_t turns = 0;
    if (engine->last && !state_starts_afresh(&engine->last->state, state)) {
        carry_labels_over(engine, next);
        turns = engine->turns + llround((engine->last->state.center.lon - state->center.lon) / 360);
    }
    double started_ms = stopwatch_ms();
    if (!find_points(engine, next, error))
        return NULL;
    g_autoptr(GArray) sites = place_points(engine, next, turns);
    LabelRequest request = {.sites = (Site *)(void *)sites->data,
                            .count = sites->len,
                            .previous = &next->before,
                            .screen = {0, 0, state->size.w, state->size.h},
                            .zoomed = next->zoom_before != state->zoom,
                            .continuous = state->continuous};
    labeling_update_sites(&next->before, request.sites, request.count);
    double queried_ms = stopwatch_ms();
    next->after = state->labeler->label(&request, &next->stats);
    double labeled_ms = stopwatch_ms();
    next->plan =
        plan_new(&next->before, &next->after, state->style, state_timing(state, state->style));
    next->query_ms = queried_ms - started_ms;
    next->label_ms = labeled_ms - queried_ms;
    next->plan_ms = stopwatch_ms() - labeled_ms;

    next->in_view = plan_changes_within(next->plan, request.screen);
    mark_covered_dots(next);
    collect_contents(next, engine->last);
    step_unref(engine->last);
    engine->last = step_ref(next);
    engine->turns = turns;
    return g_steal_pointer(&next);
}
