#include "labeling/label/search.h"

#include "base/memory.h"
#include "base/random.h"

#include <math.h>

/* Temperatures and prices are in typical labels. */
#define FIRST_TEMPERATURE 0.18
#define LAST_TEMPERATURE 0.05
#define VANISH_PRICE 0.5
/* The eye follows only so many slides: beyond this share of the labels each one costs more. */
#define CALM_SHARE 0.065
#define CALM_MOVES 1
#define UNREST_PRICE 0.3
#define MAX_SWEEPS 1000
#define MAX_STRIDE 8
/* How often a candidate is tried that has one blocker more than its weight warrants. */
#define BOLD_SHARE 0.1

enum { MAX_CHANGES = 16, MAX_CHAIN = 5, TOLERANCE_LEVELS = 256 };

/* One site takes a position; the labels in its way step aside, push others aside, or go. */
typedef struct {
    uint32_t sites[MAX_CHANGES];
    Position from[MAX_CHANGES], to[MAX_CHANGES];
    int count;
    int decided; /* the first so many have their `to` */
    double gain;
    double possible_gain; /* the most that the undecided ones can still add to it */
    int extra_moves;
    bool evicts; /* a kept label vanishes */
} Proposal;

typedef struct {
    Assignment *assignment;
    Random random;
    uint8_t *max_blockers; /* by site: heavy ones may push more aside */
    double tolerance[TOLERANCE_LEVELS];
    int moves, calm_moves;
} Search;

static bool is_move(const Assignment *assignment, uint32_t site, Position position)
{
    return assignment->kept[site] && position != NOWHERE &&
           position != assignment->problem->old[site];
}

static void displace(const Assignment *assignment, Proposal *proposal, uint32_t site)
{
    Position from = assignment->at[site];
    proposal->sites[proposal->count] = site;
    proposal->from[proposal->count++] = from;
    if (from != NOWHERE)
        proposal->gain -= assignment->value[candidate_of(site, from)];
    proposal->possible_gain += assignment->problem->sites[site].weight;
    proposal->extra_moves -= is_move(assignment, site, from);
}

static void decide(const Assignment *assignment, Proposal *proposal, Position to)
{
    uint32_t site = proposal->sites[proposal->decided];
    if (to != NOWHERE)
        proposal->gain += assignment->value[candidate_of(site, to)];
    proposal->possible_gain -= assignment->problem->sites[site].weight;
    proposal->extra_moves += is_move(assignment, site, to);
    proposal->to[proposal->decided++] = to;
}

/* The blockers that a candidate has once the proposal's labels are lifted; all bits set if it
 * meets a position that the proposal has given away. */
static uint64_t blockers_after(const Assignment *assignment, const Proposal *proposal, uint32_t c)
{
    uint64_t blockers = assignment->blockers[c];
    for (int i = 0; i < proposal->decided; i++) {
        if (proposal->to[i] != NOWHERE &&
            rects_meet(assignment->rect[c],
                       assignment->rect[candidate_of(proposal->sites[i], proposal->to[i])]))
            return UINT64_MAX;
    }
    for (int i = 0; i < proposal->count && blockers; i++) {
        if (proposal->from[i] == NOWHERE)
            continue;
        uint32_t lifted = candidate_of(proposal->sites[i], proposal->from[i]);
        if (rects_meet(assignment->rect[c], assignment->rect[lifted]))
            blockers -= blocker_tally(lifted);
    }
    return blockers;
}

static bool may_vanish(const Assignment *assignment, const Proposal *proposal, uint32_t site)
{
    const LabelProblem *problem = assignment->problem;
    uint32_t newcomer = proposal->sites[0];
    return problem->old[newcomer] == NOWHERE &&
           problem->sites[newcomer].weight >= OUTWEIGHS * problem->sites[site].weight &&
           rects_meet(assignment->rect[candidate_of(newcomer, proposal->to[0])],
                      assignment->rect[candidate_of(site, problem->old[site])]);
}

/* Finds a place for the next displaced label. False if it has none and must not vanish. */
static bool resettle_next(const Assignment *assignment, Proposal *proposal, uint64_t random_bits)
{
    uint32_t site = proposal->sites[proposal->decided], pushed = 0;
    Position vacant = NOWHERE, contested = NOWHERE;
    double vacant_value = FORBIDDEN;
    for (uint32_t turn = 0; turn < POSITION_COUNT; turn++) {
        Position p = position_of((uint32_t)random_bits + turn);
        uint32_t c = candidate_of(site, p);
        if (p == assignment->at[site] || assignment->value[c] <= vacant_value ||
            blocker_count(assignment->blockers[c]) > (uint32_t)proposal->count)
            continue;
        uint64_t blockers = blockers_after(assignment, proposal, c);
        if (!blockers) {
            vacant = p;
            vacant_value = assignment->value[c];
        } else if (blocker_count(blockers) == 1 &&
                   !assignment->fixed[site_of(only_blocker(blockers))]) {
            contested = p;
            pushed = site_of(only_blocker(blockers));
        }
    }
    bool may_go = !assignment->kept[site] || may_vanish(assignment, proposal, site);
    if (vacant != NOWHERE) {
        decide(assignment, proposal, vacant);
    } else if (contested != NOWHERE && proposal->count < MAX_CHAIN &&
               (!may_go || random_bits & 4)) {
        decide(assignment, proposal, contested);
        displace(assignment, proposal, pushed);
    } else if (may_go) {
        decide(assignment, proposal, NOWHERE);
        proposal->evicts |= assignment->kept[site];
        proposal->gain -= VANISH_PRICE * assignment->unit * assignment->kept[site];
    }
    return proposal->decided > 0 && proposal->sites[proposal->decided - 1] == site;
}

static bool displace_blockers(Assignment *assignment, Proposal *proposal, uint32_t c)
{
    const Conflicts *graph = &assignment->problem->graph;
    uint64_t left = assignment->blockers[c];
    for (uint32_t k = graph->first[c]; blocker_count(left) > 1; k++) {
        uint32_t other = graph->targets[k];
        assignment->work++;
        if (assignment->at[site_of(other)] == position_of(other)) {
            displace(assignment, proposal, site_of(other));
            left -= blocker_tally(other);
        }
    }
    if (left)
        displace(assignment, proposal, site_of(only_blocker(left)));
    for (int i = 0; i < proposal->count; i++) {
        if (assignment->fixed[proposal->sites[i]])
            return false;
    }
    return true;
}

/* Gives each changed label a clear route, or leaves all routes as they were. */
static bool find_routes(Assignment *assignment, const Proposal *proposal)
{
    Route routes[MAX_CHANGES];
    for (int i = 0; i < proposal->count; i++) {
        routes[i] = assignment->route[proposal->sites[i]];
        assignment->at[proposal->sites[i]] = NOWHERE;
    }
    bool clear = true;
    for (int i = 0; i < proposal->count && clear; i++) {
        assignment->at[proposal->sites[i]] = proposal->to[i];
        clear = proposal->to[i] == NOWHERE || assignment_find_route(assignment, proposal->sites[i]);
    }
    for (int i = 0; i < proposal->count; i++) {
        assignment->at[proposal->sites[i]] = proposal->from[i];
        if (!clear)
            assignment->route[proposal->sites[i]] = routes[i];
    }
    return clear;
}

static void carry_out(Assignment *assignment, const Proposal *proposal)
{
    for (int i = 0; i < proposal->count; i++) {
        if (proposal->from[i] != NOWHERE)
            assignment_lift(assignment, proposal->sites[i]);
    }
    for (int i = 0; i < proposal->count; i++) {
        if (proposal->to[i] != NOWHERE)
            assignment_place(assignment, proposal->sites[i], proposal->to[i]);
    }
    /* The newcomer is the reason why a label vanished, so it has to stay. */
    assignment->fixed[proposal->sites[0]] = proposal->evicts;
    assignment_fill_freed(assignment);
}

static void try_candidate(Search *search, uint32_t c, double temperature)
{
    Assignment *assignment = search->assignment;
    Proposal proposal;
    proposal.count = proposal.decided = proposal.extra_moves = 0;
    proposal.gain = proposal.possible_gain = 0;
    proposal.evicts = false;
    displace(assignment, &proposal, site_of(c));
    decide(assignment, &proposal, position_of(c));
    uint64_t random_bits = random_next(&search->random);
    double least_gain = temperature * search->tolerance[random_bits % TOLERANCE_LEVELS];
    assignment->work += 20;
    if (!displace_blockers(assignment, &proposal, c))
        return;
    while (proposal.decided < proposal.count) {
        assignment->work += 60;
        random_bits >>= 3;
        if (proposal.gain + proposal.possible_gain < least_gain ||
            !resettle_next(assignment, &proposal, random_bits >> 8))
            return;
    }
    if (search->moves > search->calm_moves)
        proposal.gain -= UNREST_PRICE * assignment->unit * proposal.extra_moves;
    if (proposal.gain >= (proposal.evicts ? 0 : least_gain) && find_routes(assignment, &proposal)) {
        carry_out(assignment, &proposal);
        search->moves += proposal.extra_moves;
    }
}

/* Visits candidates in order, which the cache likes, but skips at random: labels that were offered
 * every swap in turn would drift the same way each time. */
static void sweep(Search *search, double temperature, uint32_t max_stride)
{
    Assignment *assignment = search->assignment;
    uint32_t end = candidate_of(assignment->problem->count, NE);
    for (uint32_t c = random_below(&search->random, max_stride); c < end;) {
        uint64_t random_bits = random_next(&search->random);
        uint32_t limit = search->max_blockers[site_of(c)] +
                         (random_bits >> 56 < (uint64_t)(256 * BOLD_SHARE) + 1 ? 1U : 0U);
        if (blocker_count(assignment->blockers[c]) <= limit &&
            assignment->at[site_of(c)] != position_of(c) && assignment->value[c] > FORBIDDEN)
            try_candidate(search, c, temperature);
        c += 1 + (uint32_t)(((random_bits & UINT32_MAX) * max_stride) >> 32);
        assignment->work += 4;
    }
}

void search_improve(Assignment *assignment, uint64_t work)
{
    const LabelProblem *problem = assignment->problem;
    Search search = {.assignment = assignment, .max_blockers = NEW_ARRAY(uint8_t, problem->count)};
    for (uint32_t s = 0; s < problem->count; s++)
        search.max_blockers[s] =
            (uint8_t)clamped(1.5 * problem->sites[s].weight / assignment->unit, 1, MAX_CHANGES - 1);
    search.calm_moves = CALM_MOVES + (int)(CALM_SHARE * (double)problem->request->previous->count);
    for (int i = 0; i < TOLERANCE_LEVELS; i++)
        search.tolerance[i] = assignment->unit * log((i + 0.5) / TOLERANCE_LEVELS);

    uint64_t started = assignment->work;
    for (int sweeps = 0; sweeps < MAX_SWEEPS && assignment->work - started < work; sweeps++) {
        double progress = greater((double)(assignment->work - started) / (double)work,
                                  (double)sweeps / MAX_SWEEPS);
        sweep(&search, FIRST_TEMPERATURE + (LAST_TEMPERATURE - FIRST_TEMPERATURE) * progress,
              MAX_STRIDE);
    }
    sweep(&search, 1e-9, 1);
    memory_free(search.max_blockers);
}
