#include "draw/publish/script_steps.h"

#include "model/settings/changes.h"

void script_take_page(Script *script, Page page)
{
    for (unsigned i = 0; i < script->len; i++)
        page_take_state(page, &g_array_index(script, ScriptStep, i).state);
}

static bool need_the_same_room(const SceneState *a, const SceneState *b)
{
    SceneState moved = *b;
    if (b->followed && b->playing)
        moved.center = a->center;
    return a->all_time == b->all_time && states_have_same_rows_in_view(a, &moved) &&
           a->title == b->title && a->credit == b->credit && a->subtitle == b->subtitle &&
           a->caption == b->caption && a->layout == b->layout &&
           layers_look_alike(state_layer(a), state_layer(b));
}

gboolean script_make_room(Renderer *renderer, const Store *store, Script *script, GError **error)
{
    const SceneState *like = NULL;
    for (unsigned i = 0; i < script->len; i++) {
        SceneState *state = &g_array_index(script, ScriptStep, i).state;
        if (state->layout != LAYOUT_FIGURE &&
            (!state->obstacles.edges || state->obstacles.count > 0))
            continue;
        /* A picture's legend and heading are those of its own time. */
        if (like && (renderer->options.is_film || i + 1 < script->len) &&
            need_the_same_room(like, state))
            state->obstacles = like->obstacles;
        else if (!renderer_avoid_annotations(renderer, store, state, error))
            return FALSE;
        like = state;
    }
    for (unsigned i = 0; renderer->options.is_film && i < script->len; i++)
        renderer_settle_frame(renderer, &g_array_index(script, ScriptStep, i).state);
    return TRUE;
}

TimeSpan script_played_span(const Script *script)
{
    TimeSpan span = {STILL_GOING, -STILL_GOING};
    for (unsigned i = 0; i < script->len; i++) {
        const SceneState *state = &script_step(script, i)->state;
        if (state->playing && !state->scenes)
            span = (TimeSpan){MIN(span.first, state->time), MAX(span.end, state->time)};
    }
    return span;
}

gboolean script_film(Renderer *renderer, const Script *script, FilmRequest request,
                     const char *path, GError **error)
{
    g_autofree SceneState *states = g_new(SceneState, script->len);
    for (unsigned i = 0; i < script->len; i++)
        states[i] = script_step(script, i)->state;
    request.states = states;
    request.count = script->len;
    return film_save(renderer, &request, path, error);
}
