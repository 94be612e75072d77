#include "scene/engine.h"

#include "base/random.h"
#include "base/stopwatch.h"
#include "label/look_ahead.h"
#include "label/succession.h"
#include "scene/forecast.h"
#include "scene/stride.h"

/* Dots closer than this look like one. */
#define DOT_SPACING_PX 2

struct Engine {
    SiteFinder finder;
    SceneStep *last;
    Forecast forecast;
    Outlook outlook;
};

Engine *engine_new(const Store *store, const Measurer *measurer)
{
    Engine *engine = g_new0(Engine, 1);
    engine->finder = (SiteFinder){.store = store_clone(store), .measurer = measurer};
    return engine;
}

void engine_free(Engine *engine)
{
    engine_forget(engine);
    store_close(engine->finder.store);
    if (engine->finder.measuring)
        engine->finder.measurer->destroy(engine->finder.measuring);
    g_free(engine);
}

void engine_forget(Engine *engine)
{
    g_clear_pointer(&engine->last, step_unref);
    forecast_clear(&engine->forecast);
    outlook_clear(&engine->outlook);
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

    next->before = labeling_copy(&last->after);
    for (size_t i = 0; i < next->before.count; i++) {
        Label *label = &next->before.labels[i];
        Pixel at = viewport_convert(from, to, (Pixel){label->site.x, label->site.y});
        label->site.x = at.x;
        label->site.y = at.y;
        label->site.travel = (Pixel){0};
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
        /* Things that meet will part again, and must not blink meanwhile. */
        if (!next->layers[dot->layer].data->tracks)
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
        dot.travel = (Pixel){0};
        g_array_append_val(next->leaving_dots, dot);
        next->fades_dots = true;
    }
    for (int i = 0; i < next->state.layer_count; i++)
        next->fades_dots |= next->layers[i].points.density || next->layers[i].density_before ||
                            next->layers[i].trails_before;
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

static bool can_look_ahead(const SceneStep *next)
{
    const SceneState *state = &next->state;
    return state->playing && state->labeler->looks_ahead && state->style->changes_on_the_way &&
           next->zoom_before == state->zoom &&
           (next->is_played || next->time_before == state->time) && step_has_tracks(next);
}

static gboolean label_sites(Engine *engine, SceneStep *next, const GArray *sites, GError **error)
{
    const SceneState *state = &next->state;
    Future future = {.frames[0] = {(Site *)(void *)sites->data, sites->len}};
    if (!can_look_ahead(next))
        forecast_clear(&engine->forecast);
    else if (!forecast_renew(&engine->forecast, &engine->finder, next, &future, error))
        return FALSE;
    if (!next->is_played)
        outlook_clear(&engine->outlook);
    if (future.count > 0 &&
        label_looking_ahead(&future, &next->before, &engine->outlook, &next->after))
        return TRUE;
    outlook_clear(&engine->outlook);
    LabelRequest request = {.sites = future.frames[0].sites,
                            .count = sites->len,
                            .screen = {0, 0, state->size.w, state->size.h},
                            .zoomed = next->zoom_before != state->zoom,
                            .continuous = state->continuous};
    next->after = label_after(state->labeler, request, &next->before, &next->stats);
    return TRUE;
}

/* In playback all steps are of one length, even while nothing in view moves. */
static bool has_travel(const SceneStep *next)
{
    bool travels = next->after.changes_on_the_way ||
                   (next->time_before != next->state.time && step_has_tracks(next));
    for (unsigned i = 0; !travels && i < next->dots->len; i++) {
        Pixel travel = g_array_index(next->dots, Dot, i).travel;
        travels = travel.x != 0 || travel.y != 0;
    }
    return travels;
}

SceneStep *engine_step(Engine *engine, const SceneState *state, const char *trigger, GError **error)
{
    const SceneStep *last =
        engine->last && !state_starts_afresh(&engine->last->state, state) ? engine->last : NULL;
    g_autoptr(SceneStep) next = step_new(state, trigger, last);
    if (last)
        carry_labels_over(next, last);

    double started_ms = stopwatch_ms();
    g_autoptr(GArray) sites = sites_find_for(&engine->finder, next, last, error);
    if (!sites ||
        (state->playing && !playback_next(engine->finder.store, state, &next->next_time, error)))
        return NULL;
    double queried_ms = stopwatch_ms();
    if (!label_sites(engine, next, sites, error))
        return NULL;
    double labeled_ms = stopwatch_ms();
    Timing timing = state_timing(state, state->style);
    next->plan = plan_new(&next->before, &next->after, state->style,
                          has_travel(next) ? timing_with_travel(timing) : timing);
    next->query_ms = queried_ms - started_ms;
    next->label_ms = labeled_ms - queried_ms;
    next->plan_ms = stopwatch_ms() - labeled_ms;

    next->in_view = plan_changes_within(next->plan, (Rect){0, 0, state->size.w, state->size.h});
    compare_dots(next, last);
    collect_contents(next);
    engine_go_on_from(engine, next);
    return g_steal_pointer(&next);
}
