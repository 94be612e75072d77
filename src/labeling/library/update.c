#include "labeling/library/update.h"

#include "base/memory.h"
#include "labeling/transition/next_plan.h"

#include <math.h>
#include <string.h>

static Pixel within_reach(Pixel at)
{
    return (Pixel){clamped(at.x, -FURTHEST_PX, FURTHEST_PX),
                   clamped(at.y, -FURTHEST_PX, FURTHEST_PX)};
}

static Pixel seen_in(const View *view, Pixel on_map)
{
    return within_reach(
        (Pixel){on_map.x * view->scale + view->shift.x, on_map.y * view->scale + view->shift.y});
}

Pixel view_convert(const View *from, const View *to, Pixel at)
{
    return seen_in(
        to, (Pixel){(at.x - from->shift.x) / from->scale, (at.y - from->shift.y) / from->scale});
}

static int compare_ids(const void *first, const void *second)
{
    int64_t a = ((const SeenPoint *)first)->point->id, b = ((const SeenPoint *)second)->point->id;
    return (a > b) - (a < b);
}

static bool ids_ascend(const SeenPoint *points, size_t count)
{
    while (count > 1 && points[count - 2].point->id < points[count - 1].point->id)
        count--;
    return count <= 1;
}

/* NULL if two have one id. */
static SeenPoint *see(const View *view, const GlidePoint *points, size_t count, const Update *last)
{
    SeenPoint *seen = NEW_ARRAY(SeenPoint, count);
    for (size_t i = 0; i < count; i++)
        seen[i] = (SeenPoint){&points[i], seen_in(view, (Pixel){points[i].x, points[i].y})};
    if (!ids_ascend(seen, count))
        qsort(seen, count, sizeof *seen, compare_ids);
    if (!ids_ascend(seen, count)) {
        memory_free(seen);
        return NULL;
    }
    for (size_t i = 0, k = 0; last && i < count; i++) {
        while (k < last->count && last->points[k].id < seen[i].point->id)
            k++;
        if (k == last->count || last->points[k].id != seen[i].point->id)
            continue;
        Pixel was = seen_in(view, last->points[k].on_map);
        seen[i].travel = (Pixel){seen[i].at.x - was.x, seen[i].at.y - was.y};
    }
    return seen;
}

static Labeling carried_over(const Update *last, const View *view)
{
    Labeling before = last ? labeling_copy(&last->after) : (Labeling){0};
    for (size_t i = 0; i < before.count; i++) {
        Site *site = &before.labels[i].site;
        Pixel at = view_convert(&last->view, view, site_point(site));
        site->x = at.x + site->offset.x;
        site->y = at.y + site->offset.y;
        site->travel = (Pixel){0};
    }
    return before;
}

static Outlook outlook_copy(const Outlook *outlook)
{
    Outlook copy = {NEW_ARRAY(Itinerary, outlook->count), outlook->count};
    for (size_t i = 0; i < copy.count; i++)
        copy.items[i] = outlook->items[i];
    return copy;
}

static void label_and_plan(Update *next, SiteSource *source, Labeling *before, const Update *last)
{
    const GlideOptions *options = source->options;
    const View *view = source->view;
    const Style *style = &STYLES[options->style];
    PlanRequest request = {.labeler = &LABELERS[options->labeler],
                           .style = style,
                           .timing =
                               style_timing(style, (Timing){options->slide_ms, options->fade_ms}),
                           .labels = {.screen = {0, 0, view->size.w, view->size.h},
                                      .zoomed = last && last->view.scale != view->scale,
                                      .continuous = view->activity == GLIDE_DRAGGING}};
    for (size_t i = 0; i < source->count; i++)
        request.points_travel |= source->points[i].travel.x != 0 || source->points[i].travel.y != 0;

    Future future = {.frames = {point_sites_find(source)}, .count = 1};
    if (last && request.points_travel && view->activity == GLIDE_PLAYING &&
        !request.labels.zoomed && can_look_ahead(request.labeler, style)) {
        future = point_sites_foresee(source, future.frames[0]);
        request.future = &future;
        next->outlook = outlook_copy(&last->outlook);
    }
    request.labels.sites = future.frames[0].sites;
    request.labels.count = future.frames[0].count;
    next->plan = plan_next(&request, before, &next->outlook, &next->after, &(LabelStats){0});
    for (int i = 0; i < future.count; i++)
        memory_free((void *)future.frames[i].sites);
}

static int compare_importance(const void *first, const void *second)
{
    const Change *a = *(const Change *const *)first, *b = *(const Change *const *)second;
    int order = (a->kind == CHANGE_REMOVE) - (b->kind == CHANGE_REMOVE);
    order = order ? order : b->site.pinned - a->site.pinned;
    order = order ? order : (a->site.weight < b->site.weight) - (a->site.weight > b->site.weight);
    return order ? order : (a > b) - (a < b);
}

static const Change **list_by_importance(const Changes *changes)
{
    const Change **list = NEW_ARRAY(const Change *, changes->count);
    for (size_t i = 0; i < changes->count; i++)
        list[i] = &changes->items[i];
    qsort(list, changes->count, sizeof(const Change *), compare_importance);
    return list;
}

Update *update_new(const GlideOptions *options, const View *view, const GlidePoint *points,
                   size_t count, const Update *last, const char **problem)
{
    SeenPoint *seen = see(view, points, count, last);
    if (!seen) {
        *problem = "two points have one id";
        return NULL;
    }
    Update *next = NEW_ARRAY(Update, 1);
    *next = (Update){.view = *view, .points = NEW_ARRAY(Whereabouts, count), .count = count};
    for (size_t i = 0; i < count; i++)
        next->points[i] = (Whereabouts){seen[i].point->id, {seen[i].point->x, seen[i].point->y}};
    Labeling before = carried_over(last, view);
    SiteSource source = {options, view, seen, count, &before};
    label_and_plan(next, &source, &before, last);
    next->by_importance = list_by_importance(&next->plan->changes);
    labeling_clear(&before);
    memory_free(seen);
    if (!source.is_mismeasured)
        return next;
    *problem = "a label must measure 1 to 16,384 pixels in width and height";
    update_free(next);
    return NULL;
}

void update_free(Update *update)
{
    if (!update)
        return;
    memory_free(update->points);
    labeling_clear(&update->after);
    outlook_clear(&update->outlook);
    plan_free(update->plan);
    memory_free(update->by_importance);
    memory_free(update);
}
