#include "scene/engine.h"

#include "base/random.h"
#include "base/stopwatch.h"
#include "label/succession.h"

/* Dots closer than this look like one. */
#define DOT_SPACING_PX 2

struct Engine {
    SiteFinder finder;
    SceneStep *last;
};

Engine *engine_new(const Store *store, const Measurer *measurer)
{
    Engine *engine = g_new0(Engine, 1);
    engine->finder = (SiteFinder){.store = store_clone(store), .measurer = measurer};
    return engine;
}

void engine_free(Engine *engine)
{
    store_close(engine->finder.store);
    if (engine->finder.measuring)
        engine->finder.measurer->destroy(engine->finder.measuring);
    step_unref(engine->last);
    g_free(engine);
}

void engine_forget(Engine *engine)
{
    g_clear_pointer(&engine->last, step_unref);
}

void engine_go_on_from(Engine *engine, SceneStep *step)
{
    step_ref(step);
    step_unref(engine->last);
    engine->last = step;
}

static void carry_labels_over(SceneStep *next, const SceneStep *last)
{
    Viewport from = state_viewport(&last->state), to = state_viewport(&next->state);
    next->zoom_before = last->state.zoom;
    next->before = labeling_copy(&last->after);
    for (size_t i = 0; i < next->before.count; i++) {
        Label *label = &next->before.labels[i];
        Pixel at = viewport_convert(from, to, (Pixel){label->site.x, label->site.y});
        label->site.x = at.x;
        label->site.y = at.y;
        LabelContent content = g_array_index(last->contents, LabelContent, i);
        content.text = g_string_chunk_insert(next->old_texts, content.text);
        g_array_append_val(next->contents_before, content);
        const Layer *old = state_find_layer(&last->state, layer_key_of_site(content.id)),
                    *now = state_find_layer(&next->state, old->key);
        label->leaves =
            now && (old->choices.text != now->choices.text || old->labels != now->labels);
    }
}

static void compare_dots(SceneStep *next, const SceneStep *last)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < next->dots->len; i++) {
        Dot *dot = &g_array_index(next->dots, Dot, i);
        const Dot *old = last ? step_dot(last, dot->id) : NULL;
        uint64_t place = (uint64_t)(uint16_t)(int)floor(dot->at.x / DOT_SPACING_PX) << 32 |
                         (uint64_t)(uint16_t)(int)floor(dot->at.y / DOT_SPACING_PX) << 16 |
                         (uint64_t)dot->radius;
        dot->covered =
            dot->covered || !g_hash_table_add(taken, GUINT_TO_POINTER((guint)hash_mix(place)));
        dot->change = old && !old->covered ? DOT_STAYS : DOT_ARRIVES;
        next->fades_dots |= dot->change == DOT_ARRIVES && !dot->covered;
    }
    for (unsigned i = 0; last && i < last->dots->len; i++) {
        Dot dot = g_array_index(last->dots, Dot, i);
        if (dot.covered || step_dot(next, dot.id))
            continue;
        dot.at =
            viewport_convert(state_viewport(&last->state), state_viewport(&next->state), dot.at);
        dot.change = DOT_LEAVES;
        g_array_append_val(next->leaving_dots, dot);
        next->fades_dots = true;
    }
    for (int i = 0; i < next->state.layer_count; i++)
        next->fades_dots |= next->layers[i].points.density || next->layers[i].density_before;
    /* In a drag the same points are seen, and a fade would only hold up the next step. */
    next->fades_dots &= !last || !next->state.continuous || next->state.time != last->state.time;
}

static void collect_contents(SceneStep *next)
{
    g_autoptr(GHashTable) in_view = g_hash_table_new(NULL, NULL);
    Rect screen = {0, 0, next->state.size.w, next->state.size.h};
    for (size_t i = 0; i < next->after.count; i++) {
        const Dot *dot = step_dot(next, next->after.labels[i].site.id);
        LabelContent content = step_dot_content(next, dot);
        g_array_append_val(next->contents, content);
        if (rect_contains(screen, dot->at))
            g_hash_table_add(in_view, (gpointer)step_point(next, dot));
    }
    next->labeled = MIN(g_hash_table_size(in_view), next->total);
}

static SceneStep *step_new(const SceneState *state, const char *trigger)
{
    SceneStep *step = g_new(SceneStep, 1);
    *step = (SceneStep){.references = 1,
                        .state = state_copy(state),
                        .trigger = trigger,
                        .zoom_before = state->zoom,
                        .dots = g_array_new(FALSE, FALSE, sizeof(Dot)),
                        .leaving_dots = g_array_new(FALSE, FALSE, sizeof(Dot)),
                        .contents_before = g_array_new(FALSE, FALSE, sizeof(LabelContent)),
                        .contents = g_array_new(FALSE, FALSE, sizeof(LabelContent)),
                        .old_texts = g_string_chunk_new(4096)};
    return step;
}

SceneStep *engine_step(Engine *engine, const SceneState *state, const char *trigger, GError **error)
{
    g_autoptr(SceneStep) next = step_new(state, trigger);
    const SceneStep *last =
        engine->last && !state_starts_afresh(&engine->last->state, state) ? engine->last : NULL;
    if (last)
        carry_labels_over(next, last);
    next->turns =
        last ? last->turns + llround((last->state.center.lon - state->center.lon) / 360) : 0;
    double started_ms = stopwatch_ms();
    g_autoptr(GArray) sites = sites_find_for(&engine->finder, next, last, error);
    if (!sites)
        return NULL;
    LabelRequest request = {.sites = (Site *)(void *)sites->data,
                            .count = sites->len,
                            .screen = {0, 0, state->size.w, state->size.h},
                            .zoomed = next->zoom_before != state->zoom,
                            .continuous = state->continuous};
    double queried_ms = stopwatch_ms();
    next->after = label_after(state->labeler, request, &next->before, &next->stats);
    double labeled_ms = stopwatch_ms();
    next->plan =
        plan_new(&next->before, &next->after, state->style, state_timing(state, state->style));
    next->query_ms = queried_ms - started_ms;
    next->label_ms = labeled_ms - queried_ms;
    next->plan_ms = stopwatch_ms() - labeled_ms;
    next->in_view = plan_changes_within(next->plan, request.screen);
    compare_dots(next, last);
    collect_contents(next);
    engine_go_on_from(engine, next);
    return g_steal_pointer(&next);
}
