#include "labeling/transition/changes.h"

#include "base/memory.h"

static void append(Changes *changes, Site site, Position from, Position to, Route route)
{
    ChangeKind kind = from == NOWHERE ? CHANGE_ADD
                      : to == NOWHERE ? CHANGE_REMOVE
                      : from == to    ? CHANGE_STAY
                                      : CHANGE_MOVE;
    changes->items[changes->count++] =
        (Change){site, kind, from, route_via(from, to, route), to, 0};
}

static void find_near_pairs(Changes *changes, Timing timing)
{
    Rect *starts = NEW_ARRAY(Rect, changes->count);
    Rect *bounds = NEW_ARRAY(Rect, changes->count);
    for (size_t i = 0; i < changes->count; i++) {
        Motion motion = change_motion(&changes->items[i], timing);
        starts[i] = motion_rect_at(&motion, -1);
        bounds[i] = motion_bounds(&motion);
    }
    Pairs all = grid_meeting_pairs(bounds, changes->count);
    changes->near = (Pairs){all.items, 0};
    changes->inherited = (Pairs){NEW_ARRAY(Pair, all.count), 0};
    for (size_t i = 0; i < all.count; i++) {
        const Change *a = &changes->items[all.items[i].a], *b = &changes->items[all.items[i].b];
        if (a->site.id == b->site.id)
            continue;
        bool inherited = a->from != NOWHERE && b->from != NOWHERE &&
                         rects_share(starts[all.items[i].a], starts[all.items[i].b]) > TOUCH_SHARE;
        Pairs *list = inherited ? &changes->inherited : &changes->near;
        list->items[list->count++] = all.items[i];
    }
    memory_free(bounds);
    memory_free(starts);
}

Changes changes_between(const Labeling *before, const Labeling *after, bool slides)
{
    Changes changes = {.items = NEW_ARRAY(Change, before->count + after->count)};
    size_t next_old = 0;
    for (size_t i = 0; i <= after->count; i++) {
        const Label *label = i < after->count ? &after->labels[i] : NULL;
        Position from = NOWHERE;
        for (; next_old < before->count; next_old++) {
            const Label *old = &before->labels[next_old];
            if (label && old->site.id > label->site.id)
                break;
            bool continues =
                label && old->site.id == label->site.id && !old->leaves &&
                (old->position == label->position || (slides && label->route != ROUTE_FADE));
            if (continues)
                from = old->position;
            else
                append(&changes, old->site, old->position, NOWHERE, old->route);
        }
        if (label)
            append(&changes, label->site, from, label->position, label->route);
    }
    find_near_pairs(&changes, (Timing){1, 1, 0, 0});
    return changes;
}

void changes_include_travel(Changes *changes)
{
    memory_free(changes->near.items);
    memory_free(changes->inherited.items);
    find_near_pairs(changes, (Timing){1, 1, 0, 1});
}

void changes_clear(Changes *changes)
{
    memory_free(changes->items);
    memory_free(changes->near.items);
    memory_free(changes->inherited.items);
    *changes = (Changes){0};
}

double change_duration_ms(const Change *change, Timing timing)
{
    if (change->kind == CHANGE_MOVE)
        return timing.leg_ms * (change->via == NOWHERE ? 1 : 2);
    return change->kind == CHANGE_STAY ? 0 : timing.fade_ms;
}

double change_end_ms(const Change *change, Timing timing)
{
    return change->start_ms + change_duration_ms(change, timing);
}

Motion change_motion(const Change *change, Timing timing)
{
    Motion motion =
        site_motion(&change->site, change->from, change->via, change->to, timing.leg_ms);
    motion.start_ms = change->start_ms;
    motion.travel_start_ms = timing.travel_start_ms;
    motion.travel_ms = timing.travel_ms;
    if (change->kind == CHANGE_ADD)
        motion.shown_from_ms = change->start_ms;
    if (change->kind == CHANGE_REMOVE)
        motion.shown_until_ms = change_end_ms(change, timing);
    return motion;
}

bool changes_overlap(const Change *a, const Change *b, Timing timing)
{
    Motion first = change_motion(a, timing), second = change_motion(b, timing);
    return motion_peak_share(&first, &second) >= OVERLAP_SHARE;
}

Change change_on_route(Change change, Route route)
{
    change.via = route_via(change.from, change.to, route);
    return change;
}

void changes_go_horizontally_first(Changes *changes)
{
    for (size_t i = 0; i < changes->count; i++)
        changes->items[i] = change_on_route(changes->items[i], ROUTE_HORIZONTAL_FIRST);
}

double changes_start_together(Changes *changes, ChangeKind kind, double start_ms, Timing timing)
{
    double end_ms = start_ms;
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].kind == kind) {
            changes->items[i].start_ms = start_ms;
            end_ms = greater(end_ms, change_end_ms(&changes->items[i], timing));
        }
    }
    return end_ms;
}
