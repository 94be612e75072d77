#include "labeling/label/ranking.h"

#include "base/memory.h"
#include "base/random.h"

#include <string.h>

#include <math.h>

#define COMPANY_PX 6
#define BUSY_APART_PX 45
/* With less company a place is not busy, however quiet the others are. */
#define LEAST_COMPANY 3

double subjects_distance(const Subject *a, const Subject *b)
{
    double across = a->site.x - b->site.x, down = a->site.y - b->site.y;
    return sqrt(across * across + down * down);
}

static void count_namesakes(Ranking *ranking)
{
    struct {
        uint64_t says;
        uint32_t count;
    } *slots = memory_zeroed(2 * ranking->count + 1, sizeof *slots);
    size_t size = 2 * ranking->count + 1;
    for (int pass = 0; pass < 2; pass++) {
        for (Candidate *item = ranking->items; item < ranking->items + ranking->count; item++) {
            size_t at = hash_mix(item->subject->says) % size;
            while (slots[at].count && slots[at].says != item->subject->says)
                at = (at + 1) % size;
            slots[at].says = item->subject->says;
            slots[at].count += pass == 0;
            item->namesakes = slots[at].count;
        }
    }
    memory_free(slots);
}

static int descending(double a, double b)
{
    return (a < b) - (a > b);
}

static int compare_candidates(const void *first, const void *second)
{
    const Candidate *a = first, *b = second;
    int order = descending(a->worth, b->worth);

    order = order ? order : descending(a->keeps_its_label, b->keeps_its_label);
    order = order ? order : descending(b->namesakes, a->namesakes);
    order = order ? order : descending(a->luck, b->luck);
    return order ? order : (a->subject > b->subject) - (a->subject < b->subject);
}

Ranking ranking_build(const SparingRequest *request)
{
    Ranking ranking = {NEW_ARRAY(Candidate, request->count), request->count, false};
    for (size_t i = 0; i < request->count; i++) {
        const Subject *subject = &request->subjects[i];
        ranking.items[i] =
            (Candidate){.subject = subject,
                        .worth = subject->site.pinned ? INFINITY : subject->worth,
                        .keeps_its_label = request->places > 0 &&
                                           labeling_find(request->previous, subject->site.id),
                        .company = (float)tally_sum(
                            request->dots, rect_around(site_point(&subject->site), COMPANY_PX)),
                        .luck = (uint32_t)hash_mix((uint64_t)subject->site.id)};
        ranking.has_weights |= subject->worth != request->subjects[0].worth;
    }
    count_namesakes(&ranking);
    qsort(ranking.items, ranking.count, sizeof(Candidate), compare_candidates);
    return ranking;
}

void ranking_clear(Ranking *ranking)
{
    memory_free(ranking->items);
}

static bool is_apart(const Ranking *ranking, size_t index, const uint32_t *others, size_t count,
                     double distance)
{
    while (count > 0 && subjects_distance(ranking->items[index].subject,
                                          ranking->items[others[count - 1]].subject) > distance)
        count--;
    return count == 0;
}

size_t ranking_places(const Ranking *ranking, double apart_px, size_t limit, uint32_t *out)
{
    size_t count = 0;
    for (uint32_t i = 0; i < ranking->count && count < limit; i++) {
        if (!ranking->items[i].subject->site.pinned && is_apart(ranking, i, out, count, apart_px))
            out[count++] = i;
    }
    return count;
}

size_t ranking_heaviest(const Ranking *ranking, size_t limit, uint32_t *out)
{
    uint32_t *places = NEW_ARRAY(uint32_t, limit + 1);
    size_t found =
               ranking->has_weights ? ranking_places(ranking, SAME_PLACE_PX, limit + 1, places) : 0,
           count = found > limit ? limit : found;
    while (found > limit && count > 0 &&
           ranking->items[places[count - 1]].worth == ranking->items[places[limit]].worth)
        count--;
    memcpy(out, places, count * sizeof *out);
    memory_free(places);
    return count;
}

size_t ranking_busiest(const Ranking *ranking, size_t limit, uint32_t *out)
{
    for (size_t count = 0; count < limit; count++) {
        double most = 0;
        for (uint32_t i = 0; i < ranking->count; i++) {
            const Candidate *item = &ranking->items[i];
            /* Of the points of a busy place, one with a rare text tells the most. */
            double score = item->company * (1 + 1.0 / item->namesakes);
            if (item->company >= LEAST_COMPANY && score > most &&
                is_apart(ranking, i, out, count, BUSY_APART_PX)) {
                most = score;
                out[count] = i;
            }
        }
        if (most == 0)
            return count;
    }
    return limit;
}
