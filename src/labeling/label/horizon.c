#include "labeling/label/horizon.h"
#include "base/memory.h"
#include "base/random.h"
#include <math.h>

/* A cell of a label's size has room for about one, so more candidates than this only cost time. */
enum { MOST_IN_CELL = 5, CROWD_CELLS = 1 << 16 };
#define PINNED_WORTH 100

typedef struct {
    Site site;
    int first_step;
    bool is_planned;
    uint64_t luck;
} Thing;

static int compare_ids(const void *first, const void *second)
{
    int64_t a = *(const int64_t *)first, b = *(const int64_t *)second;
    return (a > b) - (a < b);
}

static int compare_priority(const void *first, const void *second)
{
    const Thing *a = first, *b = second;
    if (a->is_planned != b->is_planned)
        return b->is_planned - a->is_planned;
    return a->site.weight != b->site.weight
               ? (a->site.weight < b->site.weight) - (a->site.weight > b->site.weight)
               : (a->luck > b->luck) - (a->luck < b->luck);
}

static const Site *site_in(const Future *future, int step, int64_t id)
{
    return sites_find(future->frames[step].sites, future->frames[step].count, id);
}

static const Itinerary *outlook_find(const Outlook *outlook, int64_t id)
{
    return outlook->count
               ? bsearch(&id, outlook->items, outlook->count, sizeof(Itinerary), compare_ids)
               : NULL;
}

static bool is_new(const Future *future, int step, const Labeling *before, int64_t id)
{
    while (step-- > 0) {
        if (site_in(future, step, id))
            return false;
    }
    return !labeling_find(before, id);
}

static Thing *list_things(const Future *future, const Labeling *before, const Outlook *outlook,
                          size_t *count)
{
    size_t capacity = 0;
    Thing *things = memory_reserve(NULL, &capacity, before->count + 1, sizeof(Thing));
    for (*count = 0; *count < before->count; ++*count) {
        const Site *old = &before->labels[*count].site, *now = site_in(future, 0, old->id);
        things[*count] = (Thing){now ? *now : *old, 0, true, hash_mix((uint64_t)old->id)};
    }
    for (int step = 0; step < future->count; step++) {
        for (size_t i = 0; i < future->frames[step].count; i++) {
            const Site *site = &future->frames[step].sites[i];
            if (!is_new(future, step, before, site->id))
                continue;
            things = memory_reserve(things, &capacity, *count + 1, sizeof(Thing));
            things[(*count)++] =
                (Thing){*site, step, site->pinned || outlook_find(outlook, site->id),
                        hash_add((uint64_t)site->id, site->x)};
        }
    }
    return things;
}

/* Keeps those that are planned, and of the others the heaviest that find no full cell in any step.
 */
static size_t thin(Thing *things, size_t count, const Future *future)
{
    Size cell = {0};
    for (size_t i = 0; i < count; i++)
        cell = (Size){cell.w + things[i].site.w / (double)count,
                      cell.h + things[i].site.h / (double)count};
    uint8_t *crowds = NEW_ARRAY(uint8_t, (size_t)HORIZON_STEPS * CROWD_CELLS);
    size_t kept = 0;
    qsort(things, count, sizeof *things, compare_priority);
    for (size_t i = 0; i < count; i++) {
        uint8_t *cells[HORIZON_STEPS];
        int visited = 0;
        bool fits = true;
        for (int step = things[i].first_step;
             step < future->count && (fits || things[i].is_planned); step++) {
            const Site *site = site_in(future, step, things[i].site.id);
            if (!site)
                continue;
            cells[visited] =
                &crowds[(size_t)step * CROWD_CELLS +
                        hash_add(hash_add(0, floor(site->x / cell.w)), floor(site->y / cell.h)) %
                            CROWD_CELLS];
            fits &= *cells[visited++] < MOST_IN_CELL;
        }
        if (!fits && !things[i].is_planned)
            continue;
        while (visited-- > 0)
            *cells[visited] = (uint8_t)lesser(*cells[visited] + 1, MOST_IN_CELL);
        things[kept++] = things[i];
    }
    memory_free(crowds);
    qsort(things, kept, sizeof *things, compare_ids);
    return kept;
}

/* A point that is there at only one end of a step stands still. */
static void follow(Horizon *horizon, uint32_t thing, const Future *future, const Label *label)
{
    const Site *old = label ? &label->site : NULL;
    for (int step = 0; step < horizon->steps; step++) {
        const Site *now = site_in(future, step, horizon->itineraries[thing].id),
                   *first = old ? old : now, *last = now ? now : old;
        if (first) {
            Pixel from = step == 0 && now ? site_start(now) : (Pixel){first->x, first->y};
            horizon->passages[step][thing] =
                (Passage){from,
                          {last->x - from.x, last->y - from.y},
                          {greater(first->w, last->w), greater(first->h, last->h)},
                          (uint8_t)(now ? ~now->forbidden & 15 : 0)};
        }
        old = now;
    }
}

static Adjacency find_near(const Passage *passages, uint32_t count)
{
    Rect *reaches = NEW_ARRAY(Rect, count);
    uint32_t *things = NEW_ARRAY(uint32_t, count), present = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Passage *p = &passages[i];
        things[present] = i;
        if (p->size.w > 0)
            reaches[present++] =
                (Rect){p->from.x + lesser(0, p->by.x) - p->size.w,
                       p->from.y + lesser(0, p->by.y) - p->size.h, fabs(p->by.x) + 2 * p->size.w,
                       fabs(p->by.y) + 2 * p->size.h};
    }
    Pairs pairs = present ? grid_meeting_pairs(reaches, present) : (Pairs){0};
    for (size_t i = 0; i < pairs.count; i++)
        pairs.items[i] = (Pair){things[pairs.items[i].a], things[pairs.items[i].b]};
    Adjacency near = adjacency_build(pairs, count);
    memory_free(pairs.items);
    memory_free(things);
    memory_free(reaches);
    return near;
}

static Itinerary first_itinerary(int64_t id, const Label *label, const Outlook *outlook)
{
    const Itinerary *planned = outlook_find(outlook, id);
    Itinerary itinerary = {.id = id};
    memset(itinerary.at, NOWHERE, sizeof itinerary.at);
    itinerary.at[0] = (int8_t)(label ? label->position : NOWHERE);
    return planned && planned->at[0] == itinerary.at[0] ? *planned : itinerary;
}

Horizon horizon_build(const Future *future, const Labeling *before, const Outlook *outlook)
{
    size_t count;
    Thing *things = list_things(future, before, outlook, &count);
    count = thin(things, count, future);
    Horizon horizon = {.steps = future->count,
                       .count = (uint32_t)count,
                       .itineraries = NEW_ARRAY(Itinerary, count),
                       .worth = NEW_ARRAY(double, count)};
    double typical = 0;
    for (size_t i = 0; i < count; i++)
        typical += log(things[i].site.weight) / (double)count;
    for (int step = 0; step < horizon.steps; step++)
        horizon.passages[step] = NEW_ARRAY(Passage, count);
    for (uint32_t i = 0; i < count; i++) {
        const Label *label = labeling_find(before, things[i].site.id);
        horizon.itineraries[i] = first_itinerary(things[i].site.id, label, outlook);
        horizon.worth[i] = things[i].site.pinned
                               ? PINNED_WORTH
                               : clamped(exp(log(things[i].site.weight) - typical), 0.6, 5);
        follow(&horizon, i, future, label);
    }
    for (int step = 0; step < horizon.steps; step++)
        horizon.near[step] = find_near(horizon.passages[step], horizon.count);
    memory_free(things);
    return horizon;
}

void horizon_clear(Horizon *horizon)
{
    for (int step = 0; step < horizon->steps; step++) {
        memory_free(horizon->passages[step]);
        adjacency_clear(&horizon->near[step]);
    }
    memory_free(horizon->itineraries);
    memory_free(horizon->worth);
}

void outlook_clear(Outlook *outlook)
{
    memory_free(outlook->items);
    *outlook = (Outlook){0};
}
