#include "scene/transition.h"

#include "base/stopwatch.h"

#include <stddef.h>
#include <stdlib.h>

Transition *transition_ref(Transition *transition)
{
    if (transition)
        atomic_fetch_add(&transition->references, 1);
    return transition;
}

void transition_unref(Transition *transition)
{
    if (!transition || atomic_fetch_sub(&transition->references, 1) > 1)
        return;
    plan_free(transition->plan);
    if (transition->original) {
        transition_unref(transition->original);
    } else {
        state_clear(&transition->state);
        point_set_clear(&transition->points);
        g_free(transition->dots);
        labeling_clear(&transition->before);
        labeling_clear(&transition->after);
        g_clear_pointer(&transition->faces, g_array_unref);
    }
    g_free(transition);
}

Transition *transition_restyled(Transition *transition, const Style *style, Timing timing)
{
    /* Another thread may be changing the count of references, so the copy starts after it. */
    Transition *replay = g_new0(Transition, 1);
    size_t shared = offsetof(Transition, state);
    memcpy((char *)replay + shared, (const char *)transition + shared, sizeof *replay - shared);
    replay->references = 1;
    replay->original = transition_ref(transition->original ? transition->original : transition);
    replay->state.style = style;
    double started_ms = stopwatch_ms();
    replay->plan = plan_new(&replay->before, &replay->after, style, timing);
    replay->plan_ms = stopwatch_ms() - started_ms;
    return replay;
}

static int compare_rows(const void *row, const void *face)
{
    uint32_t a = *(const uint32_t *)row, b = ((const Face *)face)->row;
    return (a > b) - (a < b);
}

const Face *transition_face(const Transition *transition, int64_t site_id)
{
    uint32_t row = row_of_site(site_id);
    return bsearch(&row, transition->faces->data, transition->faces->len, sizeof(Face),
                   compare_rows);
}

Face point_face(const MapPoint *point)
{
    return (Face){point->row, point->text, point->symbol, point->category};
}

bool transition_is_thinned(const Transition *transition)
{
    return transition->points.limited ||
           (transition->state.labeler->reports_thinning && transition->stats.left_out > 0);
}
