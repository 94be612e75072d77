#include "labeling/transition/plan.h"

#include "base/memory.h"
#include <math.h>

static void count_change(const Plan *plan, size_t index, PlanTotals *totals)
{
    const Change *change = &plan->changes.items[index];
    /* A label that fades over to another position has moved, whatever the style calls it. */
    bool returns =
        index > 0 && change[-1].site.id == change->site.id &&
        (change[-1].from != change->to || !sites_hang_alike(&change[-1].site, &change->site));
    totals->labels += change->to != NOWHERE;
    totals->added += change->kind == CHANGE_ADD && !returns;
    totals->removed += change->kind == CHANGE_REMOVE;
    totals->removed -= returns;
    totals->moved += change->kind == CHANGE_MOVE || returns;
    totals->diagonal += is_diagonal(returns ? change[-1].from : change->from, change->to);
    totals->duration_ms = greater(totals->duration_ms, change_end_ms(change, plan->timing));
}

PlanTotals plan_changes_within(const Plan *plan, Rect area)
{
    PlanTotals totals = {0};
    for (size_t i = 0; i < plan->changes.count; i++) {
        if (rect_contains(area, site_point(&plan->changes.items[i].site)))
            count_change(plan, i, &totals);
    }
    return totals;
}

static void count_overlaps(Plan *plan)
{
    const Changes *changes = &plan->changes;
    plan->overlapping.items = NEW_ARRAY(Pair, changes->near.count);
    for (size_t i = 0; i < changes->near.count; i++) {
        Pair pair = changes->near.items[i];
        const Change *a = &changes->items[pair.a], *b = &changes->items[pair.b];
        if (changes_overlap(a, b, plan->timing)) {
            plan->overlapping.items[plan->overlapping.count++] = pair;
            plan->totals.penalty += a->site.weight * b->site.weight;
        }
    }
    plan->totals.overlaps = plan->overlapping.count;
    plan->totals.inherited = changes->inherited.count;
}

/* Removals take the first half of the travel, additions the second, and slides all of it. */
static void schedule_on_the_way(Plan *plan)
{
    Timing *timing = &plan->timing;
    timing->fade_ms = lesser(timing->fade_ms, timing->travel_ms / 2);
    changes_start_together(&plan->changes, CHANGE_ADD, timing->travel_ms / 2, *timing);
}

/* Removals, then the travel, then the rest as the style would have it among points at rest. */
static void schedule_after_travel(Plan *plan)
{
    Changes *changes = &plan->changes;
    Timing *timing = &plan->timing;
    plan->style->schedule(changes, (Timing){timing->leg_ms, timing->fade_ms, 0, 0});
    timing->travel_start_ms = changes_start_together(changes, CHANGE_REMOVE, 0, *timing);
    double first_ms = INFINITY;
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].kind == CHANGE_MOVE || changes->items[i].kind == CHANGE_ADD)
            first_ms = lesser(first_ms, changes->items[i].start_ms);
    }
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].kind == CHANGE_MOVE || changes->items[i].kind == CHANGE_ADD)
            changes->items[i].start_ms += timing->travel_start_ms + timing->travel_ms - first_ms;
    }
}

Plan *plan_new(const Labeling *before, const Labeling *after, const Style *style, Timing timing)
{
    Plan *plan = NEW_ARRAY(Plan, 1);
    plan->style = style;
    plan->timing = timing;
    plan->changes = changes_between(before, after, style->timing.leg_ms > 0);
    if (timing.travel_ms == 0)
        style->schedule(&plan->changes, timing);
    else if (after->changes_on_the_way && style->changes_on_the_way)
        schedule_on_the_way(plan);
    else
        schedule_after_travel(plan);
    if (timing.travel_ms > 0)
        changes_include_travel(&plan->changes);
    plan->totals.duration_ms = plan->timing.travel_start_ms + timing.travel_ms;
    for (size_t i = 0; i < plan->changes.count; i++)
        count_change(plan, i, &plan->totals);
    count_overlaps(plan);
    return plan;
}

void plan_free(Plan *plan)
{
    if (!plan)
        return;
    changes_clear(&plan->changes);
    memory_free(plan->overlapping.items);
    memory_free(plan);
}

double plan_travel_left(const Plan *plan, double time_ms)
{
    return travel_left(plan->timing.travel_start_ms, plan->timing.travel_ms, time_ms);
}

Pixel plan_point_at(const Plan *plan, size_t change, double time_ms)
{
    const Site *site = &plan->changes.items[change].site;
    double left = plan_travel_left(plan, time_ms);
    Pixel point = site_point(site);
    return (Pixel){point.x - site->travel.x * left, point.y - site->travel.y * left};
}

LabelSample plan_sample(const Plan *plan, size_t change, double time_ms)
{
    const Change *item = &plan->changes.items[change];
    Motion motion = change_motion(item, plan->timing);
    double faded = time_ms >= change_end_ms(item, plan->timing) ? 1
                   : time_ms <= item->start_ms                  ? 0
                                               : (time_ms - item->start_ms) / plan->timing.fade_ms;
    return (LabelSample){motion_rect_at(&motion, time_ms), item->kind == CHANGE_ADD      ? faded
                                                           : item->kind == CHANGE_REMOVE ? 1 - faded
                                                                                         : 1};
}

size_t plan_overlaps_at(const Plan *plan, double time_ms, bool *involved)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->overlapping.count; i++) {
        Pair pair = plan->overlapping.items[i];
        LabelSample a = plan_sample(plan, pair.a, time_ms), b = plan_sample(plan, pair.b, time_ms);
        if (a.opacity > 0 && b.opacity > 0 && rects_share(a.rect, b.rect) >= OVERLAP_SHARE) {
            count++;
            if (involved)
                involved[pair.a] = involved[pair.b] = true;
        }
    }
    return count;
}
