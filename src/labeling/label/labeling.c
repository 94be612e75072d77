#include "labeling/label/labeling.h"

#include "base/memory.h"
#include "labeling/geometry/grid.h"

#include <math.h>
#include <string.h>

static const char *const POSITION_NAMES[] = {"NE", "NW", "SE", "SW"};

Position route_via(Position from, Position to, Route route)
{
    if (!is_diagonal(from, to))
        return NOWHERE;
    return (Position)(from ^ (route == ROUTE_VERTICAL_FIRST ? 2 : 1));
}

Site site_hung_like(Site site, const Site *other)
{
    site.is_placed = other->is_placed;
    if (sites_hang_alike(&site, other))
        return site;
    Pixel point = site_point(&site);
    site.x = point.x + other->offset.x;
    site.y = point.y + other->offset.y;
    site.offset = other->offset;
    site.is_led = other->is_led;
    return site;
}

uint8_t positions_cut_by(const Site *site, Rect screen, const Rect *panels, size_t panel_count)
{
    bool in_view = rect_contains(screen, site_point(site));
    unsigned cut = 0;
    for (Position p = NE; p <= SW; p++) {
        Rect rect = site_rect(site, p);
        bool is_cut = in_view ? !rect_encloses(screen, rect) : rects_meet(screen, rect);
        for (size_t i = 0; i < panel_count; i++)
            is_cut |= rects_meet(rect_grown(panels[i], PANEL_CLEARANCE_PX), rect);
        cut |= (unsigned)is_cut << p;
    }
    return (uint8_t)cut;
}

Motion site_motion(const Site *site, Position from, Position via, Position to, double leg_ms)
{
    Motion motion = {.legs = -1,
                     .size = {site->w, site->h},
                     .leg_ms = leg_ms,
                     .travel = site->travel,
                     .shown_from_ms = -INFINITY,
                     .shown_until_ms = INFINITY};
    const Position stops[] = {from, via, to == from ? NOWHERE : to};
    for (int i = 0; i < 3; i++) {
        if (stops[i] != NOWHERE) {
            Rect rect = site_rect(site, stops[i]);
            motion.path[++motion.legs] = (Pixel){rect.x, rect.y};
        }
    }
    return motion;
}

const char *position_name(Position position)
{
    return position == NOWHERE ? NULL : POSITION_NAMES[position];
}

Position position_from_name(const char *name)
{
    for (Position position = NE; name && position <= SW; position++) {
        if (strcmp(name, POSITION_NAMES[position]) == 0)
            return position;
    }
    return NOWHERE;
}

/* Serves labels too, which begin with their site. */
static int compare_ids(const void *a, const void *b)
{
    int64_t first = ((const Site *)a)->id, second = ((const Site *)b)->id;
    return (first > second) - (first < second);
}

void sites_sort(Site *sites, size_t count)
{
    if (count)
        qsort(sites, count, sizeof(Site), compare_ids);
}

const Site *sites_find(const Site *sorted, size_t count, int64_t id)
{
    return count ? bsearch(&(Site){.id = id}, sorted, count, sizeof(Site), compare_ids) : NULL;
}

void sites_travel_from(Site *sites, size_t count, const Site *earlier, size_t earlier_count)
{
    for (size_t i = 0; i < count; i++) {
        const Site *old = sites_find(earlier, earlier_count, sites[i].id);
        sites[i].travel = old ? (Pixel){sites[i].x - old->x, sites[i].y - old->y} : (Pixel){0};
    }
}

void labeling_sort(Labeling *labeling)
{
    if (labeling->count)
        qsort(labeling->labels, labeling->count, sizeof(Label), compare_ids);
}

const Label *labeling_find(const Labeling *labeling, int64_t id)
{
    if (!labeling->count)
        return NULL;
    return bsearch(&(Site){.id = id}, labeling->labels, labeling->count, sizeof(Label),
                   compare_ids);
}

Labeling labeling_copy(const Labeling *labeling)
{
    Labeling copy = *labeling;
    copy.labels = NEW_ARRAY(Label, copy.count);
    if (copy.count)
        memcpy(copy.labels, labeling->labels, copy.count * sizeof(Label));
    return copy;
}

void labeling_clear(Labeling *labeling)
{
    memory_free(labeling->labels);
    *labeling = (Labeling){0};
}

void labeling_update_sites(Labeling *labeling, const Site *sites, size_t count)
{
    for (size_t i = 0; i < labeling->count; i++) {
        Label *label = &labeling->labels[i];
        const Site *site = sites_find(sites, count, label->site.id), old = label->site;
        label->site.travel = (Pixel){0};
        if (site)
            label->site = site_hung_like(*site, &old);
        label->leaves |= site && !sites_hang_alike(site, &old);
        if (label->leaves) {
            label->site.w = old.w;
            label->site.h = old.h;
        }
    }
}

bool labeling_find_overlap(const Labeling *labeling, int64_t *first_id, int64_t *second_id)
{
    const Label *labels = labeling->labels;
    Size cell = {0};
    for (size_t i = 0; i < labeling->count; i++)
        cell = (Size){greater(cell.w, labels[i].site.w), greater(cell.h, labels[i].site.h)};
    Grid *placed = grid_new(cell, labeling->count);
    bool found = false;
    for (size_t b = 0; b < labeling->count && !found; b++) {
        Rect rect = site_rect(&labels[b].site, labels[b].position);
        size_t suspects = grid_meets(placed, rect) ? b : 0;
        for (size_t a = 0; a < suspects && !found; a++) {
            found = rects_share(rect, site_rect(&labels[a].site, labels[a].position)) > TOUCH_SHARE;
            *first_id = labels[a].site.id;
            *second_id = labels[b].site.id;
        }
        grid_add(placed, rect);
    }
    grid_free(placed);
    return found;
}
