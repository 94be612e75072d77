#include "labeling/label/by_rank.h"

#include "base/memory.h"

#include <math.h>

/* Up to so many places for each label of the amount, there is no crowd. */
#define PLACES_A_LABEL 2.5
/* Of the amount, in a large one. */
#define LEAST_SHARE 0.3
#define SMALL_MAP_SHARE 0.6
/* Those that are tried, for each label that is wanted; and those whose labels may stay. */
#define TRIED 1.6
#define KEPT 2.0
#define SPREAD_PX 60
enum { FEWEST = 8, SAMPLE_TRIES = 400 };

/* The heaviest point of each place, as far as they weigh more than most. Returns how many. */
static size_t list_ranked(const Ranking *ranking, double apart_px, size_t limit, uint32_t *ranks)
{
    size_t count = ranking_places(ranking, apart_px, limit, ranks);
    double usual = ranking->items[ranking->count * 3 / 4].worth;
    while (count > 0 && ranking->items[ranks[count - 1]].worth <= usual)
        count--;
    return count;
}

Standard standard_for(Selection *selection)
{
    const SparingRequest *request = selection->request;
    double room = PLACES_A_LABEL * (double)request->amount / greater(1, (double)request->places);
    if (room >= 1 || request->places == 0)
        return (Standard){.least_kept = -INFINITY};
    double amount = (double)request->amount,
           fewest = lesser(FEWEST, round(SMALL_MAP_SHARE * amount));
    Standard standard = {(size_t)greater(fewest, round(amount * greater(LEAST_SHARE, room * room))),
                         (size_t)fewest, -INFINITY};
    size_t limit = (size_t)(KEPT * (double)standard.wanted);
    selection->notable = NEW_ARRAY(uint32_t, limit + 1);
    size_t count = list_ranked(&selection->ranking, SAME_PLACE_PX, limit, selection->notable);
    selection->notable_count = count < standard.wanted ? count : standard.wanted;
    selection->goes_by_rank = selection->ranking.has_weights;
    if (count >= FEWEST)
        standard.least_kept = selection->ranking.items[selection->notable[count - 1]].worth;
    return standard;
}

/* Those that tie come in the order of luck, which is that of a fair sample. */
static void add_sample(Selection *selection, size_t wanted, double apart_px, size_t repeats)
{
    Terms terms = {ALL_SPOTS, apart_px, repeats, .may_hide = true};
    for (uint32_t rank = 0, tries = 0;
         rank < selection->ranking.count && tries < SAMPLE_TRIES && selection->count < wanted;
         rank++) {
        size_t measured = selection->measured;
        selection_offer(selection, rank, terms);
        tries += selection->measured > measured;
    }
}

void choose_by_rank(Selection *selection, Standard standard)
{
    size_t limit = (size_t)(TRIED * (double)standard.wanted), labeled = 0;
    uint32_t *ranks = NEW_ARRAY(uint32_t, limit + 1);
    /* Places that are too close to have a label each still take their ranks. */
    size_t count = list_ranked(&selection->ranking, 0, limit, ranks);
    const Candidate *items = selection->ranking.items;
    double least_worth = count > 0 ? items[ranks[count - 1]].worth : 0;
    count = list_ranked(&selection->ranking, SAME_PLACE_PX, limit, ranks);
    for (size_t i = 0;
         i < count &&
         labeled < (items[ranks[i]].worth >= least_worth ? standard.wanted : standard.fewest);
         i++)
        labeled +=
            selection_offer(selection, ranks[i], (Terms){ALL_SPOTS, 0, SIZE_MAX, .may_hide = true});
    memory_free(ranks);
    if (!selection->request->continuous)
        selection_improve(selection);
    /* Beside those that have a rank, others are named only while the crowd is small. */
    double spare = (double)standard.wanted - LEAST_SHARE * (double)selection->request->amount;
    size_t sampled = count == 0 ? standard.wanted : (size_t)greater((double)standard.fewest, spare);
    add_sample(selection, sampled, SPREAD_PX, 0);
    add_sample(selection, sampled, SPREAD_PX / 5.0, 0);
    add_sample(selection, standard.fewest, SPREAD_PX / 5.0, SIZE_MAX);
}
