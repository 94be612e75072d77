/* One step of a scene: the points found, the labelings before and after, and the plan between
 * them, in the pixels of the view after. Read-only once made, and shared between threads. */
#pragma once

#include "scene/state.h"
#include "store/query.h"
#include "transition/plan.h"

/* What a label shows. */
typedef struct {
    uint32_t row;
    const char *text;
    Symbol symbol;
    uint16_t category;
} LabelContent;

/* A point in view. Where the world repeats, a point has several. */
typedef struct {
    Pixel at;
    uint32_t point; /* index into the transition's points */
    bool covered;   /* another dot is as good as on top of it */
} Dot;

typedef struct SceneStep {
    atomic_int references;
    struct SceneStep *original; /* set in a replay, which shares all but its plan with it */
    SceneState state;
    const char *trigger;
    int zoom_before;
    PointSet points;
    Dot *dots;
    size_t dot_count;
    Labeling before, after;
    GArray *contents; /* of the labels of both labelings, by ascending row */
    Plan *plan;
    PlanTotals in_view; /* the plan's own also count the margin around the view */
    LabelStats stats;
    double query_ms, label_ms, plan_ms;
} SceneStep;

/* A site's id is its point's row, with the repetition of the world above it. */
static inline uint32_t row_of_site(int64_t id)
{
    return (uint32_t)id;
}

SceneStep *step_ref(SceneStep *step);
void step_unref(SceneStep *step);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SceneStep, step_unref)

/* The same change of labeling, planned in another style. */
SceneStep *step_restyled(SceneStep *step, const Style *style, Timing timing);

const LabelContent *step_content(const SceneStep *step, int64_t site_id);
LabelContent point_content(const MapPoint *point);
/* Whether the user should be told that not every point had its chance. */
bool step_is_thinned(const SceneStep *step);
