#include "scene/step.h"

#include "base/stopwatch.h"

#include <stddef.h>
#include <stdlib.h>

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
            point_set_clear(&step->layers[i].points);
            density_unref(step->layers[i].density_before);
        }
        g_array_unref(step->dots);
        g_array_unref(step->leaving_dots);
        labeling_clear(&step->before);
        labeling_clear(&step->after);
        g_array_unref(step->contents_before);
        g_array_unref(step->contents);
        g_string_chunk_free(step->old_texts);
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
    replay->plan = plan_new(&replay->before, &replay->after, style, timing);
    replay->plan_ms = stopwatch_ms() - started_ms;
    return replay;
}

double step_duration_ms(const SceneStep *step)
{
    return greater(step->plan->totals.duration_ms,
                   step->fades_dots ? step->plan->timing.fade_ms : 0);
}

double step_fade_at(const SceneStep *step, double plan_ms)
{
    double fade_ms = step->plan->timing.fade_ms;
    return step->fades_dots && plan_ms < fade_ms ? plan_ms / fade_ms : 1;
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
                          step->state.layers[dot->layer].labels};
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
