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
} Face;

/* A point in view. Where the world repeats, a point has several. */
typedef struct {
    Pixel at;
    uint32_t point; /* index into the transition's points */
    bool covered;   /* another dot is as good as on top of it */
} Dot;

typedef struct Transition {
    atomic_int references;
    struct Transition *original; /* set in a replay, which shares all but its plan with it */
    SceneState state;
    const char *trigger;
    int zoom_before;
    PointSet points;
    Dot *dots;
    size_t dot_count;
    Labeling before, after;
    GArray *faces; /* of the labels of both labelings, by ascending row */
    Plan *plan;
    PlanTotals in_view; /* the plan's own also count the margin around the view */
    LabelStats stats;
    double query_ms, label_ms, plan_ms;
} Transition;

/* A site's id is its point's row, with the repetition of the world above it. */
static inline uint32_t row_of_site(int64_t id)
{
    return (uint32_t)id;
}

Transition *transition_ref(Transition *transition);
void transition_unref(Transition *transition);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Transition, transition_unref)

/* The same change of labeling, planned in another style. */
Transition *transition_restyled(Transition *transition, const Style *style, Timing timing);

const Face *transition_face(const Transition *transition, int64_t site_id);
Face point_face(const MapPoint *point);
/* Whether the user should be told that not every point had its chance. */
bool transition_is_thinned(const Transition *transition);
