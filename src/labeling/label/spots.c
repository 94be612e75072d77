#include "labeling/label/spots.h"

#include <math.h>

/* A dot this near to a label seems to belong to it. */
#define DOUBT_PX 3
#define LABEL_CLEARANCE_PX 1
#define LEADER_CLEARANCE_PX 2
/* The part of a text that may come to lie on discs before it has to go. */
#define TOLERATED_DISC_SHARE 0.2

static Pixel near_offset(int spot, double radius, Size size, Position *position)
{
    static const Position POSITIONS[NEAR_SPOTS] = {NE, SE, NW, SW, NE, NW, NE, SE};
    *position = POSITIONS[spot];
    double east = *position & 1 ? -1 : 1, south = *position & 2 ? 1 : -1,
           beyond = ceil(greater(0, radius - LARGEST_CLEARED_PX));
    if (spot < CORNER_SPOTS)
        return (Pixel){east * beyond, south * ceil(beyond / 2)};
    if (spot < CORNER_SPOTS + 2)
        return (Pixel){east * beyond, size.h / 2};
    return (Pixel){-size.w / 2, south * ceil(radius + 1)};
}

/* Slanting ones come first, as the others could be taken for lines of the map. */
static Pixel leader_offset(int spot, double radius, Position *position)
{
    static const double LENGTHS[] = {13, 22, 33, 47, 64, 85, 110, 140, 175, 215, 260};
    static const Pixel WAYS[] = {{0.82, 0.57}, {0.57, 0.82}, {0.97, 0.24}, {0.24, 0.97}};
    double length = radius + LENGTHS[spot / SPOTS_IN_RING];
    Pixel way = WAYS[spot % SPOTS_IN_RING / POSITION_COUNT];
    *position = (Position)(spot % POSITION_COUNT);
    return (Pixel){round(length * (*position & 1 ? -way.x : way.x)),
                   round(length * (*position & 2 ? way.y : -way.y))};
}

Label spot_label(const Subject *subject, Size size, int spot)
{
    Label label = {0};
    Site hung = {.is_led = spot >= NEAR_SPOTS};
    hung.offset = hung.is_led ? leader_offset(spot - NEAR_SPOTS, subject->radius, &label.position)
                              : near_offset(spot, subject->moves ? 0 : subject->radius, size,
                                            &label.position);
    label.site = site_hung_like(subject->site, &hung);
    label.site.w = size.w;
    label.site.h = size.h;
    return label;
}

static Rect own_place(const Site *site)
{
    return rect_around(site_point(site), 1);
}

Harm spot_harm(const SparingRequest *request, const Subject *subject, const Label *label)
{
    Rect rect = site_rect(&label->site, label->position), own = own_place(&label->site),
         around = rect_grown(rect, DOUBT_PX);
    double margin = label_margin_px(subject->radius) + 1;
    Rect text = {rect.x + margin, rect.y + 2, rect.w - 2 * margin, rect.h - 4};
    bool has_neighbours = tally_sum_around(request->dots, around, own) > 0.5;
    double on_discs = tally_sum(request->discs, text);
    return (Harm){has_neighbours ? tally_sum_around(request->dots, rect_grown(rect, -1), own) : 0,
                  (has_neighbours && !label->site.is_led) ||
                      on_discs > (subject->can_be_overtaken ? 0.25 : 1) * TOLERATED_DISC_SHARE *
                                     text.w * text.h,
                  !has_neighbours && on_discs == 0 &&
                      tally_sum_around(request->coming,
                                       request->discs ? rect_grown(around, DOUBT_PX) : around,
                                       own) == 0,
                  tally_sum_around(request->coming, rect, own)};
}

static Segment leader_of(const Site *site)
{
    return (Segment){site_point(site), {site->x, site->y}};
}

bool spot_is_open(const SparingRequest *request, const Label *label)
{
    Rect rect = site_rect(&label->site, label->position);
    bool is_open = rect_encloses(request->screen, rect);
    for (const Rect *panel = request->panels;
         is_open && panel < request->panels + request->panel_count; panel++)
        is_open = !rects_meet(rect_grown(*panel, PANEL_CLEARANCE_PX), rect) &&
                  !(label->site.is_led && !rect_contains(*panel, site_point(&label->site)) &&
                    segment_meets(leader_of(&label->site), *panel));
    return is_open;
}

bool spots_are_under_a_panel(const SparingRequest *request, const Subject *subject)
{
    bool is_under = false;
    for (size_t i = 0; i < request->panel_count; i++)
        is_under |= rect_contains(request->panels[i], site_point(&subject->site));
    return is_under;
}

bool spots_may_be_near(const SparingRequest *request, const Subject *subject)
{
    Site least = subject->site;
    least.w = 16;
    least.h = 6;
    bool may_be = subject->radius > LARGEST_CLEARED_PX;
    for (Position p = NE; p <= SW && !may_be; p++)
        may_be = tally_sum_around(request->dots, site_rect(&least, p), own_place(&least)) <= 0.5;
    return may_be;
}

/* Also where the label would cover the other's point, as it might in a crowd. */
static bool is_crossed_by(Rect rect, const Site *other)
{
    return other->is_led ? segment_meets(leader_of(other), rect_grown(rect, LEADER_CLEARANCE_PX))
                         : rect_contains(rect_grown(rect, -1), site_point(other));
}

/* One may pass close to where the other starts, or a knot of heavy points could have only one. */
static bool leaders_clash(const Site *a, const Site *b)
{
    Segment first = leader_of(a), second = leader_of(b);
    return segments_distance(first, second) == 0 ||
           lesser(segment_distance(first, second.to), segment_distance(second, first.to)) <
               2 * LEADER_CLEARANCE_PX;
}

bool labels_clash(const Label *a, const Label *b)
{
    Rect first = site_rect(&a->site, a->position), second = site_rect(&b->site, b->position);
    return rects_meet(rect_grown(first, LABEL_CLEARANCE_PX), second) ||
           is_crossed_by(first, &b->site) || is_crossed_by(second, &a->site) ||
           (a->site.is_led && b->site.is_led && leaders_clash(&a->site, &b->site));
}
