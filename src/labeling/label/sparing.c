#include "labeling/label/sparing.h"

#include "base/memory.h"
#include "labeling/label/by_rank.h"
#include "labeling/label/selection.h"

#include <math.h>

#define AREA_FOR_A_LABEL (1280.0 * 720 / 40)
/* So many of the heaviest places are labeled whatever it costs. */
enum { OWED = 5 };
/* Up to so many labels, a map that is all dots has some of them hidden. */
enum { FEWEST = 10 };
/* A label may touch a dot up to this radius with its margin, where it keeps from the centre. */
#define SMALL_DOT_PX 3.5
#define LEADERS_SHARE 0.3
#define OVERTAKEN_FROM 1.6
enum { CROWD_FOR_A_LABEL = 25 };
/* Labels of equal weight are first spread over the map, and leaders do not start from one knot. */
#define SPREAD_PX 50
#define LEADERS_APART_PX 12
/* With no more company than this, a point that is left over may have a short leader. */
#define QUIET_COMPANY 4
/* Trying a leader takes a hundred spots, and measuring a text in some scripts is slow. */
enum { LEADER_TRIES = 150, MOST_MEASURED = 1500, MOST_BUSIEST = 12 };

size_t sparing_amount_for(Size map)
{
    /* Less than in proportion: a poster is read from further off, and a thumbnail needs a few. */
    return (size_t)lround(greater(3, 40 * pow(map.w * map.h / (40 * AREA_FOR_A_LABEL), 0.75)));
}

static size_t leader_quota(const Selection *selection)
{
    return (size_t)clamped(LEADERS_SHARE * (double)selection->request->amount, OWED, 30);
}

static bool is_done(const Selection *selection)
{
    return selection_is_full(selection) ||
           selection->measured > MOST_MEASURED + 10 * selection->request->amount;
}

/* Or the labels of a film's first day would be those of its last. */
static bool is_overtaken(const Selection *selection, uint32_t rank, Standard standard)
{
    const SparingRequest *request = selection->request;
    const Subject *subject = selection->ranking.items[rank].subject;
    if (request->continuous)
        return false;
    /* While time passes, an event's label leaves with its point soon enough. */
    if (subject->worth < standard.least_kept &&
        (subject->can_be_overtaken || !request->has_time_passed))
        return true;
    return subject->can_be_overtaken && rank >= OVERTAKEN_FROM * (double)request->amount;
}

static void keep_what_was_shown(Selection *selection, Standard standard)
{
    uint32_t *shown = NEW_ARRAY(uint32_t, selection->request->previous->count), count = 0;
    for (uint32_t rank = 0; rank < selection->ranking.count; rank++) {
        if (selection->ranking.items[rank].subject->site.pinned) {
            selection_keep(selection, rank, true);
            selection_insist(selection, rank);
        } else if (selection_previous(selection, rank) &&
                   !is_overtaken(selection, rank, standard)) {
            shown[count++] = rank;
        }
    }
    for (uint32_t i = 0; i < 2 * count; i++) {
        /* A circle that grows under a label will not shrink again. */
        const Subject *subject = selection->ranking.items[shown[i % count]].subject;
        bool is_outgrown = subject->can_be_overtaken && subject->radius > LARGEST_CLEARED_PX;
        selection_keep(selection, shown[i % count], i >= count && !is_outgrown);
    }
    memory_free(shown);
}

/* Its own rank, unless a label on its very point already says the same. */
static uint32_t speaker_for(const Selection *selection, uint32_t rank)
{
    const Subject *subject = selection->ranking.items[rank].subject;
    for (size_t i = 0; i < selection->count; i++) {
        const Subject *other = selection->ranking.items[selection->choices[i].rank].subject;
        if (other->says == subject->says && other->site.x == subject->site.x &&
            other->site.y == subject->site.y)
            return selection->choices[i].rank;
    }
    return rank;
}

static void label_the_heaviest(Selection *selection)
{
    const SparingRequest *request = selection->request;
    uint32_t ranks[OWED];
    size_t pinned = 0;
    for (size_t i = 0; i < selection->count; i++)
        pinned += selection->choices[i].is_owed;
    size_t count =
        ranking_heaviest(&selection->ranking,
                         (size_t)clamped((double)request->amount - (double)pinned, 0, OWED), ranks);
    /* Those that have their labels come first, so that none of them makes way for another. */
    for (size_t i = 0; i < count; i++) {
        ranks[i] = request->has_time_passed ? speaker_for(selection, ranks[i]) : ranks[i];
        if (selection->is_chosen[ranks[i]])
            selection_insist(selection, ranks[i]);
    }
    for (size_t i = 0; i < count; i++) {
        /* While time passes, events' labels and those of a crowd make way only for the very
         * heaviest. */
        bool is_passing = selection_is_passing_event(selection, ranks[i]),
             may_displace =
                 i == 0 || !(is_passing || (selection->goes_by_rank && request->has_time_passed));
        if (selection->is_chosen[ranks[i]] || (!request->continuous && may_displace))
            selection_insist(selection, ranks[i]);
        else if (!request->continuous && is_passing)
            selection_squeeze_in(selection, ranks[i]);
    }
}

static void resettle_the_displaced(Selection *selection, Standard standard)
{
    for (uint32_t rank = 0; selection->request->previous->count && rank < selection->ranking.count;
         rank++) {
        const Label *old = selection_previous(selection, rank);
        if (old && !selection->request->continuous && !is_overtaken(selection, rank, standard))
            selection_offer(selection, rank,
                            (Terms){old->site.is_led ? LEADER_SPOTS : NEAR_SPOTS, 0, SIZE_MAX});
    }
}

static void lead_to_the_busiest(Selection *selection)
{
    uint32_t ranks[MOST_BUSIEST];
    size_t count =
        ranking_busiest(&selection->ranking,
                        (size_t)lesser(MOST_BUSIEST, 0.6 * (double)leader_quota(selection)), ranks);
    for (size_t i = 0; i < count && selection->leaders < leader_quota(selection); i++)
        selection_offer(selection, ranks[i],
                        (Terms){.spots = ALL_SPOTS, .apart_px = SPREAD_PX / 2.0});
}

/* In the order of the ranking, beside the point if there is room, and else on one of the leaders.
 */
static void fill(Selection *selection, Terms terms, double leaders_apart_px)
{
    int tries = terms.repeats ? 0 : LEADER_TRIES;
    /* A leader draws the eye, which a light point does not deserve while there are enough labels.
     */
    bool wants_all = selection->request->amount >= selection->ranking.count;
    size_t worthy =
        selection->ranking.has_weights && !wants_all ? selection->ranking.count / 3 : SIZE_MAX;
    Terms led = {.spots = wants_all && leaders_apart_px == 0 ? ALL_SPOTS : LEADER_SPOTS,
                 .apart_px = leaders_apart_px};
    for (uint32_t rank = 0; rank < selection->ranking.count && !is_done(selection); rank++) {
        if (!selection_offer(selection, rank, terms) &&
            selection->leaders < leader_quota(selection) && rank < worthy && tries-- > 0)
            selection_offer(selection, rank, led);
    }
}

static void lead_to_the_quiet(Selection *selection)
{
    bool all_may_have_one = selection->ranking.count <= selection->request->amount;
    for (uint32_t rank = 0; rank < selection->ranking.count && !is_done(selection); rank++) {
        if (all_may_have_one || selection->ranking.items[rank].company <= QUIET_COMPANY)
            selection_offer(selection, rank,
                            (Terms){.spots = all_may_have_one ? LEADER_SPOTS : SHORT_LEADER_SPOTS});
    }
}

static void hide_a_few_dots(Selection *selection)
{
    size_t tries = (size_t)lesser((double)selection->ranking.count, 4 * LEADER_TRIES);
    for (uint32_t rank = 0; rank < tries && selection->count < FEWEST; rank++)
        selection_offer(selection, rank, (Terms){ALL_SPOTS, LEADERS_APART_PX, 0, true});
}

static void choose_what_fits(Selection *selection)
{
    const SparingRequest *request = selection->request;
    if (!selection->ranking.has_weights) {
        lead_to_the_busiest(selection);
        fill(selection, (Terms){.spots = NEAR_SPOTS, .apart_px = SPREAD_PX}, SPREAD_PX);
    }
    fill(selection, (Terms){.spots = NEAR_SPOTS}, LEADERS_APART_PX);
    /* Round a large crowd, more labels would only line its rim. */
    bool is_large_crowd =
        !selection->ranking.has_weights && request->count > CROWD_FOR_A_LABEL * request->amount;
    if (!is_large_crowd)
        lead_to_the_quiet(selection);
    fill(selection, (Terms){.spots = NEAR_SPOTS}, 0);
    hide_a_few_dots(selection);
    /* Where all points could have a label, one that lacks it would seem to be of another sort. */
    fill(selection,
         (Terms){NEAR_SPOTS, 0, request->count <= request->amount ? SIZE_MAX : !is_large_crowd}, 0);
}

Site *sparing_choose(const SparingRequest *request, size_t *count)
{
    Selection selection = selection_make(request);
    Standard standard = standard_for(&selection);

    for (uint32_t rank = 0; rank < selection.ranking.count; rank++) {
        if (selection.ranking.items[rank].subject->placed.site.is_placed)
            selection_place(&selection, rank);
    }
    keep_what_was_shown(&selection, standard);
    label_the_heaviest(&selection);
    resettle_the_displaced(&selection, standard);
    if (standard.wanted > 0)
        choose_by_rank(&selection, standard);
    else
        choose_what_fits(&selection);

    Site *sites = NEW_ARRAY(Site, selection.count);
    for (*count = 0; *count < selection.count; ++*count) {
        const Label *label = &selection.choices[*count].label;
        sites[*count] = label->site;
        sites[*count].forbidden = (uint8_t)(15U & ~(1U << label->position));
    }
    sites_sort(sites, *count);
    selection_clear(&selection);
    return sites;
}

void sparing_tally_dot(Tally *centres, Tally **discs, Size view, Pixel at, double radius)
{
    tally_add(centres, at, 1);
    if (radius <= SMALL_DOT_PX)
        return;
    if (!*discs)
        *discs = tally_new(view, 2);
    tally_add_disc(*discs, at, radius - 2);
}

Site *sparing_follow(const Labeling *before, const Site *chosen, size_t *count, size_t amount,
                     bool (*moves)(int64_t id, const void *data), const void *data)
{
    Site *followed = NEW_ARRAY(Site, before->count + *count);
    size_t taken = 0;
    for (size_t i = 0; i < before->count; i++) {
        const Site *old = &before->labels[i].site, *again = sites_find(chosen, *count, old->id);
        /* One that stands still and is to hang elsewhere leaves first. */
        if (taken < amount && moves(old->id, data))
            followed[taken++] = *old;
        else if (again && sites_hang_alike(again, old))
            followed[taken++] = *again;
    }
    for (size_t i = 0; i < *count; i++) {
        if (!labeling_find(before, chosen[i].id) && (chosen[i].pinned || taken < amount))
            followed[taken++] = chosen[i];
    }
    sites_sort(followed, taken);
    *count = taken;
    return followed;
}
