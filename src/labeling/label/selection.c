#include "labeling/label/selection.h"

#include "base/memory.h"

#include <math.h>

/* Of the dots in view, and of the labels. A label that did no harm when it came stays until these
 * are spent, which is what keeps the map calm. */
#define HIDDEN_SHARE 0.018
#define DOUBTFUL_SHARE 0.11
/* Among few dots those shares allow none, but while time passes a dot leaves by itself. */
enum { PASSING_HARMS = 2 };
/* A passing event's label may then hide as many again, and so much of the usual share. */
#define PASSING_HIDDEN_TIMES 0.7
/* The same text twice within this distance reads as clutter. */
#define REPEAT_PX 205
/* Prices of a spot, in pixels of leader. */
#define HIDDEN_DOT_PRICE 150
#define UNCLEAR_PRICE 200
#define DISPLACING_PRICE 400
#define DISPLACING_EARNED_PRICE 1200
/* Among notable places, a short leader matters more than a stray dot. */
#define NOTABLE_HARM_SHARE 0.3
#define MISLEADING_PRICE 160
#define MISLEADING_PX 8
#define NEIGHBOURS_PX 160

Selection selection_make(const SparingRequest *request)
{
    return (Selection){.request = request,
                       .ranking = ranking_build(request),
                       .sizes = NEW_ARRAY(Size, request->count),
                       .is_chosen = NEW_ARRAY(bool, request->count),
                       .choices = NEW_ARRAY(Choice, request->count),
                       .may_hide = HIDDEN_SHARE * tally_sum(request->dots, request->screen)};
}

void selection_clear(Selection *selection)
{
    ranking_clear(&selection->ranking);
    memory_free(selection->sizes);
    memory_free(selection->is_chosen);
    memory_free(selection->choices);
    memory_free(selection->notable);
}

bool selection_is_full(const Selection *selection)
{
    return selection->count >= selection->request->amount;
}

static const Subject *subject_at(const Selection *selection, uint32_t rank)
{
    return selection->ranking.items[rank].subject;
}

const Label *selection_previous(const Selection *selection, uint32_t rank)
{
    const Label *old =
        labeling_find(selection->request->previous, subject_at(selection, rank)->site.id);
    /* Once it is let go, it looks for a place like a new one. */
    return old && old->site.is_placed ? NULL : old;
}

static Size size_of(Selection *selection, uint32_t rank)
{
    const SparingRequest *request = selection->request;
    if (selection->sizes[rank].w == 0) {
        selection->sizes[rank] = request->measure(subject_at(selection, rank), request->data);
        selection->measured++;
    }
    return selection->sizes[rank];
}

static Choice choice_of(const Selection *selection, uint32_t rank, Label label)
{
    return (Choice){label, rank, spot_harm(selection->request, subject_at(selection, rank), &label),
                    false};
}

static Choice choice_as_before(Selection *selection, uint32_t rank, const Label *old)
{
    Label label = {.site = site_hung_like(subject_at(selection, rank)->site, &old->site),
                   .position = old->position};
    Size size = size_of(selection, rank);
    label.site.w =
        fabs(size.w - old->site.w) <= subject_at(selection, rank)->slack_px ? old->site.w : size.w;
    label.site.h = size.h;
    return choice_of(selection, rank, label);
}

static bool take(Selection *selection, Choice choice)
{
    selection->choices[selection->count++] = choice;
    selection->is_chosen[choice.rank] = true;
    selection->leaders += choice.label.site.is_led;
    selection->doubtful += choice.harm.is_doubtful;
    selection->hidden += choice.harm.hidden;
    return true;
}

static void drop(Selection *selection, Choice *choice)
{
    selection->is_chosen[choice->rank] = false;
    selection->leaders -= choice->label.site.is_led;
    selection->doubtful -= choice->harm.is_doubtful;
    selection->hidden -= choice->harm.hidden;
    *choice = selection->choices[--selection->count];
}

/* Whether one of the two makes the other needless: by its place, or by its text. */
static bool are_redundant(const Selection *selection, const Subject *a, const Subject *b)
{
    return subjects_distance(a, b) <=
           (a->says == b->says && !selection->goes_by_rank ? REPEAT_PX : SAME_PLACE_PX);
}

bool selection_is_passing_event(const Selection *selection, uint32_t rank)
{
    const Subject *subject = subject_at(selection, rank);
    return selection->request->places > 0 && selection->request->has_time_passed &&
           !subject->can_be_overtaken;
}

static bool stays_regardless(const Selection *selection, uint32_t rank)
{
    return selection_is_passing_event(selection, rank) && selection_previous(selection, rank);
}

static bool is_welcome(const Selection *selection, uint32_t rank, Terms terms)
{
    const Subject *subject = subject_at(selection, rank);
    size_t repeats = 0;
    for (const Choice *choice = selection->choices; choice < selection->choices + selection->count;
         choice++) {
        const Subject *other = subject_at(selection, choice->rank);
        repeats += other->says == subject->says;
        if (repeats > terms.repeats || are_redundant(selection, subject, other) ||
            subjects_distance(subject, other) < greater(terms.apart_px, subject->apart_px))
            return false;
    }
    return true;
}

static bool has_room_for(const Selection *selection, const Label *label)
{
    size_t i = 0;
    while (i < selection->count && !labels_clash(label, &selection->choices[i].label))
        i++;
    return i == selection->count;
}

static bool touches_dot(const Label *label, const Subject *subject)
{
    Rect rect = rect_grown(site_rect(&label->site, label->position), -1);
    Pixel at = site_point(&subject->site);
    return hypot(clamped(at.x, rect.x, rect.x + rect.w) - at.x,
                 clamped(at.y, rect.y, rect.y + rect.h) - at.y) < subject->radius;
}

/* Words that touch a dot with a ring would be read as its label. */
static bool keeps_from_labeled_dots(const Selection *selection, const Choice *newcomer)
{
    for (const Choice *choice = selection->choices; choice < selection->choices + selection->count;
         choice++) {
        if (touches_dot(&newcomer->label, subject_at(selection, choice->rank)) ||
            touches_dot(&choice->label, subject_at(selection, newcomer->rank)))
            return false;
    }
    return true;
}

/* What may be hidden, and be doubtful, beyond the shares. */
typedef struct {
    double dots, labels;
} Leeway;

static bool can_bear(const Selection *selection, Harm harm, Leeway spare)
{
    return (harm.hidden == 0 ||
            selection->hidden + harm.hidden <= selection->may_hide + spare.dots) &&
           (!harm.is_doubtful ||
            (double)selection->doubtful + 1 <=
                DOUBTFUL_SHARE * (double)selection->request->previous->count + spare.labels);
}

static Leeway leeway_to_stay(const Selection *selection, uint32_t rank)
{
    if (!selection->request->has_time_passed)
        return (Leeway){0};
    double more = selection_is_passing_event(selection, rank)
                      ? PASSING_HARMS + PASSING_HIDDEN_TIMES * selection->may_hide
                      : 0;
    return (Leeway){PASSING_HARMS + more, PASSING_HARMS};
}

bool selection_keep(Selection *selection, uint32_t rank, bool bears_harm)
{
    const SparingRequest *request = selection->request;
    const Label *old = selection_previous(selection, rank);
    if (selection->is_chosen[rank] || !old || selection_is_full(selection) ||
        !(stays_regardless(selection, rank) ||
          is_welcome(selection, rank, (Terms){.repeats = SIZE_MAX})))
        return selection->is_chosen[rank];
    Choice choice = choice_as_before(selection, rank, old);
    bool is_harmless = choice.harm.hidden == 0 && !choice.harm.is_doubtful;
    /* Until the hand rests, a label stays where it is. */

    bool may_stay = request->continuous ||
                    ((is_harmless || (bears_harm && can_bear(selection, choice.harm,
                                                             leeway_to_stay(selection, rank)))) &&
                     spot_is_open(request, &choice.label) &&
                     (stays_regardless(selection, rank) ||
                      !spots_are_under_a_panel(request, subject_at(selection, rank))));
    return may_stay && has_room_for(selection, &choice.label) && take(selection, choice);
}

bool selection_place(Selection *selection, uint32_t rank)
{
    Label label = subject_at(selection, rank)->placed;
    label.site.w = size_of(selection, rank).w;
    label.site.h = size_of(selection, rank).h;
    Rect rect = site_rect(&label.site, label.position);
    bool is_free = rect_encloses(selection->request->screen, rect);
    for (size_t i = 0; i < selection->count; i++)
        is_free &= !rects_meet(rect, site_rect(&selection->choices[i].label.site,
                                               selection->choices[i].label.position));
    /* What it hides is the user's choice, and leaves the others their share. */
    return is_free && take(selection, (Choice){label, rank, .is_owed = true});
}

/* A slide to the opposite corner sweeps over a third, which has to be free of dots too. */
static bool sweeps_dots(const Selection *selection, const Choice *choice)
{
    const Label *old = selection_previous(selection, choice->rank);
    if (!old || !sites_hang_alike(&old->site, &choice->label.site) ||
        !is_diagonal(old->position, choice->label.position))
        return false;
    Label passing = choice->label;
    passing.position = route_via(old->position, passing.position, ROUTE_HORIZONTAL_FIRST);
    return choice_of(selection, choice->rank, passing).harm.hidden > 0;
}

static double misleading_price(const Selection *selection, const Choice *choice)
{
    const Subject *own = subject_at(selection, choice->rank);
    const Site *site = &choice->label.site;
    Rect rect = site_rect(site, choice->label.position);
    double price = 0;
    for (size_t i = 0; i < selection->notable_count; i++) {
        const Subject *other = subject_at(selection, selection->notable[i]);
        Pixel at = site_point(&other->site);
        if (subjects_distance(own, other) <= own->radius)
            continue;
        price += MISLEADING_PRICE * (hypot(clamped(at.x, rect.x, rect.x + rect.w) - at.x,
                                           clamped(at.y, rect.y, rect.y + rect.h) - at.y) <
                                     other->radius + MISLEADING_PX);
        price += MISLEADING_PRICE / 2.0 *
                 (site->is_led && segment_distance((Segment){site_point(site), {site->x, site->y}},
                                                   at) < other->radius);
    }
    return price;
}

static double price_of(const Selection *selection, const Choice *choice)
{
    const Site *site = &choice->label.site;
    /* An amount that the user gives is filled by what is there now. */
    double coming = selection->request->places > 0 ? choice->harm.coming : 0;
    double harm = UNCLEAR_PRICE * (!choice->harm.is_clear + 2 * choice->harm.is_doubtful) +
                  HIDDEN_DOT_PRICE * sqrt(choice->harm.hidden + coming);
    return (site->is_led ? hypot(site->offset.x, site->offset.y) : 0) +
           harm * (selection->notable ? NOTABLE_HARM_SHARE : 1) +
           misleading_price(selection, choice);
}

static int spots_of(const Subject *subject, int wanted)
{
    return subject->moves ? CORNER_SPOTS : wanted;
}

bool selection_offer(Selection *selection, uint32_t rank, Terms terms)
{
    const SparingRequest *request = selection->request;
    const Subject *subject = subject_at(selection, rank);
    if (selection->is_chosen[rank] || selection_is_full(selection) ||
        (terms.spots <= NEAR_SPOTS && !spots_may_be_near(request, subject)) ||
        spots_are_under_a_panel(request, subject) || !is_welcome(selection, rank, terms))
        return selection->is_chosen[rank];
    Choice best = {0};
    double least = INFINITY;
    for (int spot = 0;
         spot < spots_of(subject, terms.spots) && (!best.harm.is_clear || selection->notable);
         spot++) {
        Choice choice =
            choice_of(selection, rank, spot_label(subject, size_of(selection, rank), spot));
        bool is_allowed = choice.harm.is_clear || (terms.may_hide && !choice.harm.is_doubtful &&
                                                   can_bear(selection, choice.harm, (Leeway){0}));
        if (is_allowed && price_of(selection, &choice) < least &&
            spot_is_open(request, &choice.label) && has_room_for(selection, &choice.label) &&
            keeps_from_labeled_dots(selection, &choice) && !sweeps_dots(selection, &choice)) {
            best = choice;
            least = price_of(selection, &choice);
        }
    }
    return isfinite(least) && take(selection, best);
}

/* Places those of `choices` anew, in that order. Puts all back, unless they then cost less. */
static void try_again(Selection *selection, const Choice *choices, int count)
{
    double before = 0, after = 0;
    size_t others = selection->count - (size_t)count;
    for (int i = 0; i < count; i++) {
        before += price_of(selection, &choices[i]);
        Choice *own = selection->choices;
        while (own->rank != choices[i].rank)
            own++;
        drop(selection, own);
    }
    for (int i = 0; i < count; i++)
        after += selection_offer(selection, choices[i].rank,
                                 (Terms){ALL_SPOTS, 0, SIZE_MAX, .may_hide = true})
                     ? price_of(selection, &selection->choices[selection->count - 1])
                     : INFINITY;
    if (after < before)
        return;
    while (selection->count > others)
        drop(selection, &selection->choices[selection->count - 1]);
    for (int i = 0; i < count; i++)
        take(selection, choices[i]);
}

static const Choice *new_choice_at(const Selection *selection, uint32_t rank)
{
    for (const Choice *choice = selection->choices; choice < selection->choices + selection->count;
         choice++) {
        if (choice->rank == rank)
            return selection_previous(selection, rank) || choice->label.site.is_placed ? NULL
                                                                                       : choice;
    }
    return NULL;
}

void selection_improve(Selection *selection)
{
    for (size_t later = 0; later < selection->notable_count; later++) {
        for (size_t earlier = 0; earlier <= later; earlier++) {
            const Choice *a = new_choice_at(selection, selection->notable[later]),
                         *b = new_choice_at(selection, selection->notable[earlier]);
            if (a && b &&
                subjects_distance(subject_at(selection, a->rank), subject_at(selection, b->rank)) <
                    NEIGHBOURS_PX)
                try_again(selection, (Choice[]){*a, *b}, a == b ? 1 : 2);
        }
    }
}

static double displacing_price(const Selection *selection, const Label *label)
{
    double price = 0;
    for (const Choice *choice = selection->choices; choice < selection->choices + selection->count;
         choice++) {
        if (labels_clash(label, &choice->label))
            price += choice->is_owed           ? INFINITY
                     : selection->goes_by_rank ? DISPLACING_EARNED_PRICE
                                               : DISPLACING_PRICE;
    }
    return price;
}

static void make_way(Selection *selection, const Choice *newcomer)
{
    Choice *last = NULL;
    for (size_t i = selection->count; i-- > 0;) {
        Choice *choice = &selection->choices[i];
        bool is_needless = !stays_regardless(selection, choice->rank) &&
                           are_redundant(selection, subject_at(selection, newcomer->rank),
                                         subject_at(selection, choice->rank));
        if (!choice->is_owed && (is_needless || labels_clash(&newcomer->label, &choice->label)))
            drop(selection, choice);
    }
    for (Choice *choice = selection->choices; choice < selection->choices + selection->count;
         choice++)
        last = !choice->is_owed && (!last || choice->rank > last->rank) ? choice : last;
    if (last && selection_is_full(selection))
        drop(selection, last);
}

static bool insist(Selection *selection, uint32_t rank, bool may_displace)
{
    for (Choice *choice = selection->choices; choice < selection->choices + selection->count;
         choice++)
        choice->is_owed |= choice->rank == rank;
    if (selection->is_chosen[rank])
        return true;
    const Subject *subject = subject_at(selection, rank);
    const Label *old = selection_previous(selection, rank);
    Choice best = {0};
    double least = INFINITY;
    for (int spot = old ? -1 : 0; spot < spots_of(subject, ALL_SPOTS); spot++) {
        Choice choice = spot < 0 ? choice_as_before(selection, rank, old)
                                 : choice_of(selection, rank,
                                             spot_label(subject, size_of(selection, rank), spot));
        double price = price_of(selection, &choice);
        if (price >= least || !spot_is_open(selection->request, &choice.label) ||
            !(may_displace || has_room_for(selection, &choice.label)))
            continue;
        price += displacing_price(selection, &choice.label);
        best = price < least ? choice : best;
        least = lesser(least, price);
    }
    if (isinf(least))
        return false;
    best.is_owed = true;
    make_way(selection, &best);
    return take(selection, best);
}

bool selection_insist(Selection *selection, uint32_t rank)
{
    return insist(selection, rank, true);
}

bool selection_squeeze_in(Selection *selection, uint32_t rank)
{
    return !selection_is_full(selection) && insist(selection, rank, false);
}
