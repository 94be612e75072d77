#include "scene/state.h"

#include <math.h>

enum { CLOSEST_FIRST_ZOOM = 15, FEW_POINTS = 1000 };

SceneState state_default(void)
{
    SceneState state = {.size = {1920, 1080},
                        .window = DAY,
                        .label_percent = 100,
                        .labeler = &LABELERS[0],
                        .style = &STYLES[0]};
    for (int i = 0; i < STYLE_COUNT; i++)
        state.user_timings[i] = DEFAULT_TIMING;
    return state;
}

SceneState state_copy(const SceneState *state)
{
    dataset_ref(state->dataset);
    return *state;
}

void state_assign(SceneState *state, const SceneState *from)
{
    SceneState copy = state_copy(from);
    state_clear(state);
    *state = copy;
}

void state_clear(SceneState *state)
{
    g_clear_pointer(&state->dataset, dataset_unref);
}

Viewport state_viewport(const SceneState *state)
{
    return (Viewport){world_from_lonlat(state->center), state->zoom, state->size};
}

Timing state_timing(const SceneState *state, const Style *style)
{
    return style_timing(style, state->user_timings[style - STYLES]);
}

bool state_starts_afresh(const SceneState *before, const SceneState *after)
{
    return before->dataset != after->dataset || before->epoch != after->epoch ||
           before->labels != after->labels || before->label_percent != after->label_percent;
}

const char *state_trigger(const SceneState *before, const SceneState *after)
{
    if (state_starts_afresh(before, after))
        return "start";
    if (before->zoom != after->zoom)
        return "zoom";
    if (before->center.lon != after->center.lon || before->center.lat != after->center.lat)
        return "pan";
    if (before->time != after->time || before->window != after->window ||
        before->cumulative != after->cumulative)
        return "time";
    if (before->size.w != after->size.w || before->size.h != after->size.h)
        return "size";
    if (before->hidden != after->hidden || before->pinned != after->pinned)
        return "filter";
    if (before->labeler != after->labeler)
        return "labeler";
    return before->continuous && !after->continuous && after->labeler->defers_slides ? "rest"
                                                                                     : NULL;
}

void state_open(SceneState *state, Dataset *dataset)
{
    dataset_ref(dataset);
    dataset_unref(state->dataset);
    state->dataset = dataset;
    state->time = dataset->start;
    state->window = dataset->window;
    state->labels = dataset->labels;
    state->cumulative = false;
    state->hidden = state->pinned = 0;
    state_go_home(state);
}

void state_go_home(SceneState *state)
{
    /* Zoom levels are a factor of two apart, so for a crowd, cropping its fringe beats a view of
     * half the size. Of a few points, each has to be seen. */
    double fill = state->dataset->points > FEW_POINTS ? 1.08 : 0.92;
    Size room = {state->size.w * fill, state->size.h * fill};
    Viewport view = viewport_fitting(state->dataset->home, room, CLOSEST_FIRST_ZOOM);
    view.size = state->size;
    state_set_viewport(state, view);
}

static int allowed_zoom(const SceneState *state, double zoom)
{
    return (int)(state->dataset ? clamped(zoom, state->dataset->min_zoom, state->dataset->max_zoom)
                                : clamped(zoom, MIN_ZOOM, MAX_ZOOM));
}

void state_set_view(SceneState *state, LonLat center, int zoom)
{
    state->center =
        (LonLat){longitude_wrapped(center.lon), clamped(center.lat, -MAX_LATITUDE, MAX_LATITUDE)};
    state->zoom = allowed_zoom(state, zoom);
}

void state_set_viewport(SceneState *state, Viewport view)
{
    view.zoom = allowed_zoom(state, round(view.zoom));
    double half = lesser(0.5, view.size.h / 2 / viewport_world_px(view));
    view.center.y = clamped(view.center.y, half, 1 - half);
    state_set_view(state, lonlat_from_world(view.center), (int)view.zoom);
}

void state_set_time(SceneState *state, Timestamp time)
{
    if (dataset_has_time(state->dataset))
        state->time = CLAMP(time, state->dataset->first, state->dataset->end);
}

void state_step(SceneState *state, int steps)
{
    if (dataset_has_time(state->dataset))
        state_set_time(
            state, state->time +
                       steps * MAX(1, (state->dataset->end - state->dataset->first + 50) / 100));
}
