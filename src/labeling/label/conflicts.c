#include "labeling/label/conflicts.h"

#include "base/memory.h"

#include <math.h>

/* Sites are cut into horizontal strips two labels high and sorted by x within each, so a site's
 * neighbours lie in three runs that only ever advance. */
typedef struct {
    double strip;
    Site site;
} StripSite;

typedef struct {
    uint32_t first_candidate;
    uint32_t meeting; /* bit 4p + q: our position p meets its position q */
} Near;

static int compare_strip_sites(const void *first, const void *second)
{
    const StripSite *a = first, *b = second;
    if (a->strip != b->strip)
        return a->strip < b->strip ? -1 : 1;
    if (a->site.x != b->site.x)
        return a->site.x < b->site.x ? -1 : 1;
    return a->site.id < b->site.id ? -1 : 1;
}

/* Each bit of the result belongs to one pairing of the two labels' sides on this axis. `masks`
 * holds those bits for: both after their point, only b's before, only a's before, both before. */
static inline uint32_t meeting_on_axis(double a, double a_length, double b, double b_length,
                                       const uint32_t masks[4])
{
    return (shared_length(a, a_length, b, b_length) > TOUCH_PX) * masks[0] |
           (shared_length(a, a_length, b - b_length, b_length) > TOUCH_PX) * masks[1] |
           (shared_length(a - a_length, a_length, b, b_length) > TOUCH_PX) * masks[2] |
           (shared_length(a - a_length, a_length, b - b_length, b_length) > TOUCH_PX) * masks[3];
}

static uint32_t meeting_positions(const Site *a, const Site *b)
{
    static const uint32_t X_MASKS[] = {0x0505, 0x0a0a, 0x5050, 0xa0a0};
    static const uint32_t Y_MASKS[] = {0xcc00, 0x3300, 0x00cc, 0x0033};
    return meeting_on_axis(a->x, a->w, b->x, b->w, X_MASKS) &
           meeting_on_axis(a->y, a->h, b->y, b->h, Y_MASKS);
}

static bool comes_before(const StripSite *site, double strip, double x)
{
    return site->strip < strip || (site->strip == strip && site->site.x < x);
}

static size_t find_near(const StripSite *sorted, size_t count, size_t own, double reach,
                        size_t run_starts[3], Near *near)
{
    const Site *site = &sorted[own].site;
    size_t found = 0;
    for (int run = 0; run < 3; run++) {
        double strip = sorted[own].strip + run - 1;
        size_t *start = &run_starts[run];
        while (*start < count && comes_before(&sorted[*start], strip, site->x - reach))
            ++*start;
        for (size_t i = *start; i < count && comes_before(&sorted[i], strip, site->x + reach);
             i++) {
            const Site *other = &sorted[i].site;
            near[found].first_candidate = candidate_of((uint32_t)i, NE);
            found += (fabs(site->y - other->y) < site->h + other->h) &
                     (fabs(site->x - other->x) < site->w + other->w) & (i != own);
        }
    }
    for (size_t i = 0; i < found; i++)
        near[i].meeting = meeting_positions(site, &sorted[site_of(near[i].first_candidate)].site);
    return found;
}

/* Writes four entries for each neighbour and keeps those that meet: no branch to mispredict. */
static uint32_t *append_targets(uint32_t *out, const Near *near, size_t count, Position position)
{
    static const uint32_t SET_BITS[16][POSITION_COUNT] = {
        {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
        {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    static const uint8_t BIT_COUNT[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = near[i].meeting >> (4 * position) & 15, first = near[i].first_candidate;
        for (int k = 0; k < POSITION_COUNT; k++)
            out[k] = first + SET_BITS[bits][k];
        out += BIT_COUNT[bits];
    }
    return out;
}

bool conflicts_build(Conflicts *graph, Site *sites, size_t count, size_t max_targets)
{
    Size largest = {0};
    for (size_t i = 0; i < count; i++)
        largest = (Size){greater(largest.w, sites[i].w), greater(largest.h, sites[i].h)};
    StripSite *sorted = NEW_ARRAY(StripSite, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = (StripSite){floor(sites[i].y / (2 * largest.h)), sites[i]};
    qsort(sorted, count, sizeof *sorted, compare_strip_sites);

    *graph = (Conflicts){.first = NEW_ARRAY(uint32_t, POSITION_COUNT * count + 1)};
    Near *near = NEW_ARRAY(Near, count + 1);
    size_t run_starts[3] = {0}, used = 0, capacity = 0;
    for (uint32_t s = 0; s < count && used <= max_targets; s++) {
        size_t found = find_near(sorted, count, s, 2 * largest.w, run_starts, near);
        graph->targets =
            memory_reserve(graph->targets, &capacity, used + 16 * found + 1, sizeof(uint32_t));
        for (Position p = NE; p <= SW; p++) {
            used = (size_t)(append_targets(graph->targets + used, near, found, p) - graph->targets);
            graph->first[candidate_of(s, p) + 1] = (uint32_t)used;
        }
    }
    for (size_t i = 0; i < count; i++)
        sites[i] = sorted[i].site;
    memory_free(near);
    memory_free(sorted);
    if (used > max_targets)
        conflicts_clear(graph);
    return used <= max_targets;
}

void conflicts_clear(Conflicts *graph)
{
    memory_free(graph->first);
    memory_free(graph->targets);
    *graph = (Conflicts){0};
}
