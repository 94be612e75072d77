#include "model/scene/engine.h"

#include "base/stopwatch.h"
#include "labeling/transition/next_plan.h"
#include "model/scene/dots.h"
#include "model/scene/forecast.h"
#include "model/scene/label_texts.h"
#include "model/scene/layer_points.h"
#include "model/scene/spared_sites.h"
#include "model/scene/stride.h"
#include "model/settings/changes.h"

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

    next->before = labeling_copy(&last->after);
    for (size_t i = 0; i < next->before.count; i++) {
        Label *label = &next->before.labels[i];
        Pixel at = viewport_convert(last->view, next->view, site_point(&label->site));
        label->site.x = at.x + label->site.offset.x;
        label->site.y = at.y + label->site.offset.y;
        label->site.travel = (Pixel){0};
        LabelContent content = g_array_index(last->contents, LabelContent, i);
        content.text = g_string_chunk_insert(next->texts, content.text);
        g_array_append_val(next->contents_before, content);
        const Layer *old = state_find_layer(&last->state, layer_key_of_site(content.id)),
                    *now = state_find_layer(&next->state, old->key);
        label->leaves =
            now && (old->choices.text != now->choices.text || old->labels != now->labels ||
                    (old->notes != now->notes &&
                     notes_find(old->notes, row_of_site(content.id)).text !=
                         notes_find(now->notes, row_of_site(content.id)).text));
    }
}

static void collect_contents(SceneStep *next)
{
    g_autoptr(GHashTable) in_view = g_hash_table_new(NULL, NULL);
    Rect screen = {0, 0, next->state.size.w, next->state.size.h};
    for (size_t i = 0; i < next->after.count; i++) {
        const Dot *dot = step_dot(next, next->after.labels[i].site.id);
        LineText room;
        LabelContent content = label_content_of(next, dot, &room);
        content.text = content.text == room.text ? g_string_chunk_insert(next->texts, room.text)
                                                 : content.text;
        g_array_append_val(next->contents, content);
        if (rect_contains(screen, dot->at))
            g_hash_table_add(in_view, (gpointer)step_point(next, dot));
    }
    next->labeled = MIN(g_hash_table_size(in_view), next->total);
}

static bool looks_ahead(const SceneStep *next)
{
    const SceneState *state = &next->state;
    return state->playing && can_look_ahead(state->labeler, state->style) &&
           next->zoom_before == state->zoom && !step_changes_projection(next) &&
           (next->is_played || next->time_before == state->time) && step_has_tracks(next);
}

/* In playback all steps are of one length, even while nothing in view moves. */
static bool has_travel(const SceneStep *next)
{
    bool travels = looks_ahead(next) || step_changes_projection(next) ||
                   (next->time_before != next->state.time && step_has_tracks(next));
    for (unsigned i = 0; !travels && i < next->dots->len; i++) {
        Pixel travel = g_array_index(next->dots, Dot, i).travel;
        travels = travel.x != 0 || travel.y != 0;
    }
    return travels;
}

static gboolean label_and_plan(Engine *engine, SceneStep *next, const GArray *sites, GError **error)
{
    const SceneState *state = &next->state;
    PlanRequest request = {.labeler = state->labeler,
                           .style = state->style,
                           .timing = state_timing(state, state->style),
                           .points_travel = has_travel(next),
                           .labels = {.sites = (Site *)(void *)sites->data,
                                      .count = sites->len,
                                      .screen = {0, 0, state->size.w, state->size.h},
                                      .zoomed = next->zoom_before != state->zoom,
                                      .continuous = state->continuous}};
    Future future = {0};
    g_autoptr(GArray) own = NULL;
    if (looks_ahead(next)) {
        g_autoptr(GArray) followed = step_spares(next) ? spared_sites_to_follow(next, sites) : NULL;
        own = followed ? spared_sites_in(&engine->finder, next, followed) : NULL;
        sites = own ? own : sites;
        future.frames[0] = (SiteList){(Site *)(void *)sites->data, sites->len};
        if (!forecast_renew(&engine->forecast, &engine->finder, next, followed, &future, error))
            return FALSE;
        request.future = &future;
    } else {
        forecast_clear(&engine->forecast);
    }
    if (!next->is_played)
        outlook_clear(&engine->outlook);
    next->plan = plan_next(&request, &next->before, &engine->outlook, &next->after, &next->stats);
    return TRUE;
}

SceneStep *engine_step(Engine *engine, const SceneState *state, const char *trigger, GError **error)
{
    const SceneStep *last =
        engine->last && !state_starts_afresh(&engine->last->state, state) ? engine->last : NULL;
    g_autoptr(SceneStep) next = step_new(state, trigger, last);
    if (last)
        carry_labels_over(next, last);

    double started_ms = stopwatch_ms();
    if (!layer_points_find(engine->finder.store, next, last, error) ||
        (state->playing && !playback_next(engine->finder.store, state, &next->next_time, error)))
        return NULL;
    dots_place(next, last);
    sites_place_notes(&engine->finder, next);
    g_autoptr(GArray) sites = step_spares(next) ? NULL : sites_of_all(&engine->finder, next);
    double queried_ms = stopwatch_ms();
    sites = sites ? sites : spared_sites_choose(&engine->finder, next, error);
    if (!sites || !label_and_plan(engine, next, sites, error))
        return NULL;

    next->query_ms = queried_ms - started_ms;
    next->label_ms = stopwatch_ms() - queried_ms - next->stats.plan_ms;

    next->in_view = plan_changes_within(next->plan, (Rect){0, 0, state->size.w, state->size.h});
    next->hidden = dots_count_hidden(next);
    dots_compare(next, last);
    collect_contents(next);
    engine_go_on_from(engine, next);
    return g_steal_pointer(&next);
}
