#include "draw/map/name_room.h"

#include "draw/map/placement.h"
#include "labeling/geometry/segment.h"

/* A name is left out if dots cover more of it than this. */
#define MOST_DOTTED_SHARE 0.03

static bool leader_meets(const NameRoom *room, Placement placement, size_t change, Rect rect)
{
    const Plan *plan = room->moment.step->plan;
    const Site *site = &plan->changes.items[change].site;
    if (!site->is_led)
        return false;
    Pixel from = placed(placement, plan_point_at(plan, change, room->moment.plan_ms));
    return segment_meets((Segment){from, {from.x + site->offset.x, from.y + site->offset.y}}, rect);
}

static double uncovered_part(const NameRoom *room, Placement placement, Rect rect)
{
    double opacity = 1;
    for (size_t i = 0; i < room->label_count && opacity > 0; i++) {
        if (rects_meet(rect, room->labels[i].rect) || leader_meets(room, placement, i, rect))
            opacity = lesser(opacity, 1 - room->labels[i].opacity);
    }
    return opacity;
}

static double undotted_part(MapMoment moment, Placement placement, Rect rect)
{
    Rect planned = {(rect.x - placement.offset.x) / placement.factor,
                    (rect.y - placement.offset.y) / placement.factor, rect.w, rect.h};
    double most = MOST_DOTTED_SHARE * rect.w * rect.h,
           fade = step_fade_at(moment.step, moment.plan_ms);
    return (1 - fade) * (tally_sum(moment.step->crowding_before, planned) <= most) +
           fade * (tally_sum(moment.step->crowding, planned) <= most);
}

double name_room_at(const NameRoom *room, Rect rect)
{
    Rect frame = room->moment.step->state.obstacles.frame;
    if (frame.w > 0 && !rect_encloses(frame, rect))
        return 0;
    Placement placement = map_placement(room->moment, room->origin);
    double undotted = undotted_part(room->moment, placement, rect);
    return undotted > 0 ? undotted * uncovered_part(room, placement, rect_grown(rect, 1)) : 0;
}
