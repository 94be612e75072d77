#include "labeling/library/point_sites.h"

#include "base/memory.h"
#include "labeling/label/sparing.h"
#include "labeling/library/checks.h"

#include <math.h>

static Rect screen_of(const View *view)
{
    return (Rect){0, 0, view->size.w, view->size.h};
}

static int compare_id(const void *id, const void *seen)
{
    int64_t a = *(const int64_t *)id, b = ((const SeenPoint *)seen)->point->id;
    return (a > b) - (a < b);
}

static const SeenPoint *find_point(const SiteSource *source, int64_t id)
{
    return bsearch(&id, source->points, source->count, sizeof(SeenPoint), compare_id);
}

static Size measure(SiteSource *source, const GlidePoint *point)
{
    Size size = {point->width, point->height};
    if (point->width == GLIDE_MEASURE)
        source->options->measure(point->id, &size.w, &size.h, source->options->data);
    source->is_mismeasured |= !is_label_size(size.w, size.h);
    return source->is_mismeasured ? (Size){1, 1} : size;
}

static Site site_of(const SeenPoint *seen)
{
    return (Site){.id = seen->point->id,
                  .x = seen->at.x,
                  .y = seen->at.y,
                  .weight = seen->point->weight > 0 ? seen->point->weight : 1,
                  .pinned = seen->point->pinned,
                  .travel = seen->travel};
}

static uint8_t cut_positions(const View *view, const Site *site)
{
    uint8_t cut = positions_cut_by(site, screen_of(view), view->panels, view->panel_count);
    return site->pinned && cut == 15 ? 0 : cut;
}

static bool spares(const GlideOptions *options)
{
    return options->amount != GLIDE_ALL && LABELERS[options->labeler].spares;
}

static bool keeps_inside(const GlideOptions *options)
{
    return spares(options) || (options->keeps_inside && LABELERS[options->labeler].avoids);
}

static SiteList sites_of_all(SiteSource *source)
{
    const View *view = source->view;
    Rect reach = rect_grown(screen_of(view), LABELERS[source->options->labeler].margin_px + 1);
    Site *sites = NEW_ARRAY(Site, source->count), *site = sites;
    for (const SeenPoint *seen = source->points; seen < source->points + source->count; seen++) {
        if (seen->point->width == 0 || !rect_contains(reach, seen->at))
            continue;
        *site = site_of(seen);
        Size size = measure(source, seen->point);
        site->w = size.w;
        site->h = size.h;
        const Label *old =
            view->activity == GLIDE_DRAGGING ? labeling_find(source->before, site->id) : NULL;
        if (keeps_inside(source->options))
            site->forbidden =
                cut_positions(view, site) & (uint8_t) ~(old ? 1U << old->position : 0);
        site++;
    }
    return (SiteList){sites, (size_t)(site - sites)};
}

static size_t amount_of(const SiteSource *source)
{
    const GlideOptions *options = source->options;
    Size size = source->view->size;
    return options->amount == GLIDE_AUTO ? sparing_amount_for((Size){size.w / options->text_scale,
                                                                     size.h / options->text_scale})
                                         : (size_t)options->amount;
}

static Size measure_subject(const Subject *subject, void *source)
{
    return measure(source, find_point(source, subject->site.id)->point);
}

static SiteList spared_sites(SiteSource *source)
{
    const View *view = source->view;
    Subject *subjects = NEW_ARRAY(Subject, source->count);
    Tally *centres = tally_new(view->size, 1), *discs = NULL;
    size_t count = 0;
    bool any_moves = false;
    for (const SeenPoint *seen = source->points; seen < source->points + source->count; seen++) {
        const GlidePoint *point = seen->point;
        if (rect_contains(rect_grown(screen_of(view), point->radius), seen->at))
            sparing_tally_dot(centres, &discs, view->size, seen->at, point->radius);
        if (point->width == 0 || !rect_contains(screen_of(view), seen->at))
            continue;
        any_moves |= point->moves;
        subjects[count++] = (Subject){.site = site_of(seen),
                                      .radius = point->radius,
                                      .worth = site_of(seen).weight,
                                      .says = point->text ? point->text : ~(uint64_t)point->id,
                                      .moves = point->moves};
    }
    tally_close(centres);
    if (discs)
        tally_close(discs);
    /* Moving things are followed for their own sake, and have no rank. */
    bool goes_by_rank = source->options->amount == GLIDE_AUTO && !any_moves;
    SparingRequest request = {.subjects = subjects,
                              .count = count,
                              .measure = measure_subject,
                              .data = source,
                              .amount = amount_of(source),
                              .places = goes_by_rank ? count : 0,
                              .screen = screen_of(view),
                              .panels = view->panels,
                              .panel_count = view->panel_count,
                              .dots = centres,
                              .discs = discs,
                              .previous = source->before,
                              .continuous = view->activity == GLIDE_DRAGGING,
                              .has_time_passed = view->activity == GLIDE_PLAYING};
    Site *sites = count > 0 ? sparing_choose(&request, &count) : NEW_ARRAY(Site, 0);
    tally_free(centres);
    tally_free(discs);
    memory_free(subjects);
    return (SiteList){sites, count};
}

SiteList point_sites_find(SiteSource *source)
{
    return spares(source->options) ? spared_sites(source) : sites_of_all(source);
}

static bool moves(int64_t id, const void *source)
{
    const SeenPoint *seen = find_point(source, id);
    return seen && seen->point->moves && seen->point->width != 0;
}

static SiteList sites_after(const SiteSource *source, SiteList followed, int steps)
{
    Site *sites = NEW_ARRAY(Site, followed.count);
    for (size_t i = 0; i < followed.count; i++) {
        const Site *like = &followed.sites[i];
        SeenPoint seen = *find_point(source, like->id);
        seen.at = (Pixel){seen.at.x + steps * seen.travel.x, seen.at.y + steps * seen.travel.y};
        Site *site = &sites[i];
        *site = site_hung_like(site_of(&seen), like);
        site->w = like->w;
        site->h = like->h;
        site->forbidden =
            spares(source->options) && !rect_contains(screen_of(source->view), seen.at) ? 15
            : seen.point->moves && keeps_inside(source->options) ? cut_positions(source->view, site)
                                                                 : like->forbidden;
    }
    return (SiteList){sites, followed.count};
}

Future point_sites_foresee(const SiteSource *source, SiteList sites)
{
    SiteList followed = sites;
    if (spares(source->options)) {
        followed.sites = sparing_follow(source->before, sites.sites, &followed.count,
                                        amount_of(source), moves, source);
        memory_free((void *)sites.sites);
    }
    Future future = {.count = HORIZON_STEPS};
    for (int step = 0; step < HORIZON_STEPS; step++)
        future.frames[step] = sites_after(source, followed, step);
    memory_free((void *)followed.sites);
    return future;
}
