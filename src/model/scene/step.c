#include "model/scene/step.h"

#include "base/stopwatch.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define FADES_IN_A_CHANGE 2.0

SceneStep *step_new(const SceneState *state, const char *trigger, const SceneStep *last)
{
    SceneStep *step = g_new(SceneStep, 1);
    Viewport view = state_viewport(state);
    *step = (SceneStep){
        .references = 1,
        .state = state_copy(state),
        .view = view,
        .table = viewport_table(view),
        .trigger = trigger,
        .projection_before = last ? last->view.projection : view.projection,
        .zoom_before = last ? last->state.zoom : state->zoom,
        .time_before = last ? last->state.time : state->time,
        .next_time = NO_TIME,
        .is_played = last && last->next_time != NO_TIME && last->next_time == state->time,
        .turns = last && !view.projection
                     ? last->turns + llround((last->state.center.lon - state->center.lon) / 360)
                     : 0,
        .dots = g_array_new(FALSE, FALSE, sizeof(Dot)),
        .drawn = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
        .place_notes = g_array_new(FALSE, FALSE, sizeof(PlaceNote)),
        .leaving_dots = g_array_new(FALSE, FALSE, sizeof(Dot)),
        .contents_before = g_array_new(FALSE, FALSE, sizeof(LabelContent)),
        .contents = g_array_new(FALSE, FALSE, sizeof(LabelContent)),
        .texts = g_string_chunk_new(4096)};
    return step;
}

SceneStep *step_ref(SceneStep *step)
{
    if (step)
        atomic_fetch_add(&step->references, 1);
    return step;
}

void step_unref(SceneStep *step)
{
    if (!step || atomic_fetch_sub(&step->references, 1) > 1)
        return;
    plan_free(step->plan);
    if (step->original) {
        step_unref(step->original);
    } else {
        state_clear(&step->state);
        for (int i = 0; i < MAX_LAYERS; i++) {
            layer_data_unref(step->layers[i].data);
            layer_data_unref(step->layers[i].beside);
            point_set_clear(&step->layers[i].points);
            density_unref(step->layers[i].density_before);
            amounts_clear(&step->layers[i].sizes.amounts);
            g_clear_pointer(&step->layers[i].leaving_ways, g_array_unref);
            areas_unref(step->layers[i].areas);
            areas_unref(step->layers[i].areas_in_plane);
            shapes_unref(step->layers[i].within);
            shapes_unref(step->layers[i].borders);
            g_clear_pointer(&step->layers[i].groups, group_layer_unref);
            g_clear_pointer(&step->layers[i].places, groups_unref);
            g_free(step->layers[i].fills);
            g_free(step->layers[i].fills_before);
            g_clear_pointer(&step->layers[i].trails_before, g_array_unref);
        }
        projection_table_unref(step->table);
        g_array_unref(step->dots);
        g_array_unref(step->leaving_dots);
        g_array_unref(step->place_notes);
        g_array_unref(step->drawn);
        tally_free(step->crowding_before);
        tally_free(step->crowding);
        labeling_clear(&step->before);
        labeling_clear(&step->after);
        g_array_unref(step->contents_before);
        g_array_unref(step->contents);
        g_string_chunk_free(step->texts);
    }
    g_free(step);
}

SceneStep *step_restyled(SceneStep *step, const Style *style, Timing timing)
{
    /* Another thread may be changing the count of references, so the copy starts after it. */
    SceneStep *replay = g_new0(SceneStep, 1);
    size_t shared = offsetof(SceneStep, state);
    memcpy((char *)replay + shared, (const char *)step + shared, sizeof *replay - shared);
    replay->references = 1;
    replay->original = step_ref(step->original ? step->original : step);
    replay->state.style = style;
    double started_ms = stopwatch_ms();
    replay->plan = plan_new(&replay->before, &replay->after, style,
                            step->plan->timing.travel_ms > 0 ? timing_with_travel(timing) : timing);
    replay->stats.plan_ms = stopwatch_ms() - started_ms;
    return replay;
}

double step_duration_ms(const SceneStep *step)
{
    double fades = step->changes_values ? FADES_IN_A_CHANGE : step->fades_dots;
    return greater(step->plan->totals.duration_ms, fades * step->plan->timing.fade_ms);
}

double step_change_at(const SceneStep *step, double plan_ms)
{
    if (!step->changes_values || plan_ms >= step_duration_ms(step))
        return 1;
    double done = plan_ms / step_duration_ms(step);
    return done * done * (3 - 2 * done);
}

static bool are_on_one_ramp(Hue a, Hue b)
{
    return MIN(a, b) >= HUE_RAMP && hue_is_on_a_ramp(MAX(a, b)) &&
           (a >= HUE_DIVERGING) == (b >= HUE_DIVERGING);
}

Dot dot_changed_by(const Dot *dot, double change)
{
    Dot changed = *dot;
    if (change >= 1 || isnan(dot->value_before))
        return changed;
    changed.radius =
        (float)sizes_stepped(dot->radius_before + (dot->radius - dot->radius_before) * change);
    if (are_on_one_ramp(dot->hue_before, dot->hue))
        changed.hue =
            (Hue)lround((double)dot->hue_before * (1 - change) + (double)dot->hue * change);
    else if (change < 0.5)
        changed.hue = dot->hue_before;
    return changed;
}

double step_fade_at(const SceneStep *step, double plan_ms)
{
    double fade_ms = step->plan->timing.fade_ms;
    return step->fades_dots && plan_ms < fade_ms ? plan_ms / fade_ms : 1;
}

bool step_has_all_times_of(const SceneStep *step, const Layer *layer)
{
    return step->has_all_times && layer_has_own_periods(layer) && dataset_has_time(layer->dataset);
}

bool step_has_tracks(const SceneStep *step)
{
    bool has_tracks = false;
    for (int i = 0; i < step->state.layer_count; i++)
        has_tracks |= step->layers[i].data->tracks != NULL;
    return has_tracks;
}

bool step_flows_on(const SceneStep *step)
{
    return step->next_time != NO_TIME && step->plan->timing.travel_ms > 0;
}

double step_time_at(const SceneStep *step, double plan_ms)
{
    return (double)step->state.time -
           (double)(step->state.time - step->time_before) * plan_travel_left(step->plan, plan_ms);
}

Timestamp step_clock_at(const SceneStep *step, double plan_ms)
{
    Seconds length = step->state.time - step->time_before;
    if (!step->is_played || plan_travel_left(step->plan, plan_ms) == 0 ||
        length > state_clock_layer(&step->state)->window)
        return step->state.time;
    Seconds unit = length >= 4 * HOUR ? HOUR : length >= 2 * MINUTE ? MINUTE : 1;
    return MAX(step->time_before, timestamp_floor((Timestamp)step_time_at(step, plan_ms), unit));
}

Pixel step_dot_at(const SceneStep *step, const Dot *dot, double plan_ms)
{
    double left = plan_travel_left(step->plan, plan_ms);
    return (Pixel){dot->at.x - dot->travel.x * left, dot->at.y - dot->travel.y * left};
}

int compare_site_ids(const void *first, const void *second)
{
    int64_t a = *(const int64_t *)first, b = *(const int64_t *)second;
    return (a > b) - (a < b);
}

const void *find_by_site_id(const GArray *sorted, int64_t id)
{
    return sorted->len ? bsearch(&id, sorted->data, sorted->len,
                                 g_array_get_element_size((GArray *)sorted), compare_site_ids)
                       : NULL;
}

const Dot *step_dot(const SceneStep *step, int64_t site_id)
{
    return find_by_site_id(step->dots, site_id);
}

const MapPoint *step_point(const SceneStep *step, const Dot *dot)
{
    return &step->layers[dot->layer].points.points[dot->point];
}

LabelContent step_dot_content(const SceneStep *step, const Dot *dot)
{
    const MapPoint *point = step_point(step, dot);
    return (LabelContent){dot->id,
                          point->text,
                          point->symbol,
                          dot->hue,
                          step->layers[dot->layer].data->categories->len > 1 ||
                              step->state.layer_count > 1,
                          step->state.layers[dot->layer].labels,
                          dot->radius,
                          dot->is_pinned};
}

const LabelContent *step_content(const SceneStep *step, const Change *change)
{
    return find_by_site_id(change->kind == CHANGE_REMOVE ? step->contents_before : step->contents,
                           change->site.id);
}

bool step_is_thinned(const SceneStep *step)
{
    bool limited = false;
    for (int i = 0; i < step->state.layer_count; i++)
        limited |= step->layers[i].points.limited && !step->layers[i].points.density;
    return limited || (step->state.labeler->reports_thinning && step->stats.left_out > 0);
}
