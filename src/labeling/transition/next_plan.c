#include "labeling/transition/next_plan.h"

#include "base/stopwatch.h"
#include "labeling/label/look_ahead.h"
#include "labeling/label/succession.h"

static Labeling label_next(const PlanRequest *request, Labeling *before, Outlook *outlook,
                           LabelStats *stats)
{
    Labeling after;
    if (!request->given && request->future &&
        label_looking_ahead(request->future, before, outlook, &after))
        return after;
    outlook_clear(outlook);
    if (!request->given)
        return label_after(request->labeler, request->labels, before, stats);
    labeling_update_sites(before, request->labels.sites, request->labels.count);
    return labeling_copy(request->given);
}

Plan *plan_next(const PlanRequest *request, Labeling *before, Outlook *outlook, Labeling *after,
                LabelStats *stats)
{
    *after = label_next(request, before, outlook, stats);
    double labeled_ms = stopwatch_ms();
    Plan *plan =
        plan_new(before, after, request->style,
                 request->points_travel ? timing_with_travel(request->timing) : request->timing);
    stats->plan_ms = stopwatch_ms() - labeled_ms;
    return plan;
}
