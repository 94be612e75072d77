/* The order and timing of the changes between two labelings, and what they cost. */
#pragma once

#include "labeling/transition/style.h"

typedef struct {
    size_t labels; /* at the end */
    size_t added, removed, moved, diagonal;
    size_t overlaps, inherited;
    double penalty;
    double duration_ms;
} PlanTotals;

/* Read-only once made. */
typedef struct {
    const Style *style;
    Timing timing;
    Changes changes;
    Pairs overlapping; /* the pairs of changes that `totals.overlaps` counts */
    PlanTotals totals;
} Plan;

typedef struct {
    Rect rect;
    double opacity; /* 0 while it is not shown */
} LabelSample;

/* Both labelings must be in the same view's pixels. The plan keeps no reference to them. If the
 * timing has a travel, the plan says when that starts. */
Plan *plan_new(const Labeling *before, const Labeling *after, const Style *style, Timing timing);
void plan_free(Plan *plan);

/* The labels, changes and duration, of only those whose points are in the area. */
PlanTotals plan_changes_within(const Plan *plan, Rect area);

/* The part of their way that the points still have to go, from 1 to 0. */
double plan_travel_left(const Plan *plan, double time_ms);
/* Where a label's point is. */
Pixel plan_point_at(const Plan *plan, size_t change, double time_ms);
LabelSample plan_sample(const Plan *plan, size_t change, double time_ms);

/* The number of pairs that overlap at this moment. If given, `involved` (by change) is set for the
 * labels in them. */
size_t plan_overlaps_at(const Plan *plan, double time_ms, bool *involved);
