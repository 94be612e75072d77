#include "labeling/label/succession.h"
#include "base/memory.h"
#include "labeling/geometry/grid.h"

static Rect start_rect(const Site *site, Position position)
{
    Rect rect = site_rect(site, position);
    return (Rect){rect.x - site->travel.x, rect.y - site->travel.y, rect.w, rect.h};
}

/* One whose new text would reach into a neighbour fades out at its old size. */
static void dismiss_outgrown(Labeling *before, const Labeling *old)
{
    Rect *rects = NEW_ARRAY(Rect, before->count);
    bool *grows = NEW_ARRAY(bool, before->count), any = false;
    for (size_t i = 0; i < before->count; i++) {
        Site site = before->labels[i].site, was = old->labels[i].site;
        any |= grows[i] = site.w > was.w || site.h > was.h;
        site.w = greater(site.w, was.w);
        site.h = greater(site.h, was.h);
        rects[i] = start_rect(&site, before->labels[i].position);
    }
    Pairs pairs = any ? grid_meeting_pairs(rects, before->count) : (Pairs){0};
    for (size_t i = 0; i < 2 * pairs.count; i++) {
        uint32_t index = i % 2 ? pairs.items[i / 2].a : pairs.items[i / 2].b;
        Label *label = &before->labels[index];
        if (grows[index]) {
            label->leaves = true;
            label->site.w = old->labels[index].site.w;
            label->site.h = old->labels[index].site.h;
        }
    }
    memory_free(pairs.items);
    memory_free(grows);
    memory_free(rects);
}

static Motion travel_of(const Label *label)
{
    Motion motion = site_motion(&label->site, label->position, NOWHERE, label->position, 1);
    motion.travel_ms = 1;
    return motion;
}

typedef struct {
    const Label *label;
    uint32_t index;
} Traveller;

static int compare_importance(const void *first, const void *second)
{
    const Site *a = &((const Traveller *)first)->label->site,
               *b = &((const Traveller *)second)->label->site;
    return a->pinned != b->pinned   ? b->pinned - a->pinned
           : a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight)
                                    : (a->id > b->id) - (a->id < b->id);
}

static bool collide_on_the_way(const Label *a, const Label *b)
{
    Motion first = travel_of(a), second = travel_of(b);
    return (first.travel.x != second.travel.x || first.travel.y != second.travel.y) &&
           motion_peak_share(&first, &second) > 0;
}

/* Of two that would meet on the way, the lighter leaves. */
static void dismiss_colliding(Labeling *before, const LabelRequest *request)
{
    Traveller *order = NEW_ARRAY(Traveller, before->count);
    Rect *bounds = NEW_ARRAY(Rect, before->count);
    size_t count = 0;
    bool travels = false;
    for (uint32_t i = 0; i < before->count; i++) {
        const Label *label = &before->labels[i];
        travels |= label->site.travel.x != 0 || label->site.travel.y != 0;
        if (!label->leaves && sites_find(request->sites, request->count, label->site.id))
            order[count++] = (Traveller){label, i};
    }
    count = travels ? count : 0;
    qsort(order, count, sizeof *order, compare_importance);
    for (size_t i = 0; i < count; i++) {
        Motion motion = travel_of(order[i].label);
        bounds[i] = motion_bounds(&motion);
    }
    /* The pairs come in the order of their second, lighter member. */
    Pairs pairs = count ? grid_meeting_pairs(bounds, count) : (Pairs){0};
    for (size_t i = 0; i < pairs.count; i++) {
        const Label *heavier = order[pairs.items[i].a].label;
        Label *lighter = &before->labels[order[pairs.items[i].b].index];
        lighter->leaves =
            lighter->leaves || (!heavier->leaves && collide_on_the_way(heavier, lighter));
    }
    memory_free(pairs.items);
    memory_free(bounds);
    memory_free(order);
}

Labeling label_after(const Labeler *labeler, LabelRequest request, Labeling *before,
                     LabelStats *stats)
{
    Labeling old = labeling_copy(before);
    labeling_update_sites(before, request.sites, request.count);
    dismiss_outgrown(before, &old);
    dismiss_colliding(before, &request);
    labeling_clear(&old);
    Labeling staying = labeling_copy(before);
    staying.count = 0;
    for (size_t i = 0; i < before->count; i++) {
        if (!before->labels[i].leaves)
            staying.labels[staying.count++] = before->labels[i];
    }
    staying.settled_for = staying.count == before->count ? staying.settled_for : 0;
    request.previous = &staying;
    Labeling after = labeler->label(&request, stats);
    after.changes_on_the_way = false;
    labeling_clear(&staying);
    return after;
}
