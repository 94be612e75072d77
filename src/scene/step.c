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
        point_set_clear(&step->points);
        g_free(step->dots);
        labeling_clear(&step->before);
        labeling_clear(&step->after);
        g_clear_pointer(&step->contents, g_array_unref);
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

static int compare_rows(const void *row, const void *content)
{
    uint32_t a = *(const uint32_t *)row, b = ((const LabelContent *)content)->row;
    return (a > b) - (a < b);
}

const LabelContent *step_content(const SceneStep *step, int64_t site_id)
{
    uint32_t row = row_of_site(site_id);
    return bsearch(&row, step->contents->data, step->contents->len, sizeof(LabelContent),
                   compare_rows);
}

LabelContent point_content(const MapPoint *point)
{
    return (LabelContent){point->row, point->text, point->symbol, point->category};
}

bool step_is_thinned(const SceneStep *step)
{
    return step->points.limited ||
           (step->state.labeler->reports_thinning && step->stats.left_out > 0);
}
