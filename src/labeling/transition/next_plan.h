/* From one labeling and new sites to the next labeling and the plan that leads there. The engine,
 * `glidemap plan` and the library all go this way. */
#pragma once

#include "labeling/label/horizon.h"
#include "labeling/label/labeler.h"
#include "labeling/transition/plan.h"

/* What remains of a plan is played within this time, once another waits. */
#define HURRY_MS 150.0

typedef struct {
    const Labeler *labeler;
    const Style *style;
    Timing timing; /* with no travel */
    bool points_travel;
    LabelRequest labels;   /* its `previous` is ignored */
    const Future *future;  /* in playback among moving things, if `can_look_ahead`; else NULL */
    const Labeling *given; /* in place of the labeler's; or NULL */
} PlanRequest;

static inline bool can_look_ahead(const Labeler *labeler, const Style *style)
{
    return labeler->looks_ahead && style->changes_on_the_way;
}

/* Gives the labels of `before` their new sites, renews the outlook, and sets `after`. */
Plan *plan_next(const PlanRequest *request, Labeling *before, Outlook *outlook, Labeling *after,
                LabelStats *stats);
