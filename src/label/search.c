#include "label/search.h"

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

enum { MAX_CHANGES = 16, MAX_CHAIN = 5, LUCK_LEVELS = 256 };

/* One site takes a position; the labels in its way step aside, push others aside, or go. */
typedef struct {
    uint32_t sites[MAX_CHANGES];
    Position from[MAX_CHANGES], to[MAX_CHANGES];
    int count;
    int decided; /* the first so many have their `to` */
    double gain;
    double hope; /* the most that the undecided ones can still add to it */
    int extra_moves;
    bool evicts; /* a kept label vanishes */
} Proposal;

typedef struct {
    Board *board;
    Random random;
    uint8_t *max_blockers; /* by site: heavy ones may push more aside */
    double luck[LUCK_LEVELS];
    int moves, calm_moves;
} Search;

static bool is_move(const Board *board, uint32_t site, Position position)
{
    return board->kept[site] && position != NOWHERE && position != board->field->old[site];
}

static void displace(const Board *board, Proposal *proposal, uint32_t site)
{
    Position from = board->at[site];
    proposal->sites[proposal->count] = site;
    proposal->from[proposal->count++] = from;
    if (from != NOWHERE)
        proposal->gain -= board->value[candidate_of(site, from)];
    proposal->hope += board->field->sites[site].weight;
    proposal->extra_moves -= is_move(board, site, from);
}

static void decide(const Board *board, Proposal *proposal, Position to)
{
    uint32_t site = proposal->sites[proposal->decided];
    if (to != NOWHERE)
        proposal->gain += board->value[candidate_of(site, to)];
    proposal->hope -= board->field->sites[site].weight;
    proposal->extra_moves += is_move(board, site, to);
    proposal->to[proposal->decided++] = to;
}

/* The blockers that a candidate has once the proposal's labels are lifted; all bits set if it
 * meets a position that the proposal has given away. */
static uint64_t blockers_after(const Board *board, const Proposal *proposal, uint32_t c)
{
    uint64_t blockers = board->blockers[c];
    for (int i = 0; i < proposal->decided; i++) {
        if (proposal->to[i] != NOWHERE &&
            rects_meet(board->rect[c],
                       board->rect[candidate_of(proposal->sites[i], proposal->to[i])]))
            return UINT64_MAX;
    }
    for (int i = 0; i < proposal->count && blockers; i++) {
        if (proposal->from[i] == NOWHERE)
            continue;
        uint32_t lifted = candidate_of(proposal->sites[i], proposal->from[i]);
        if (rects_meet(board->rect[c], board->rect[lifted]))
            blockers -= blocker_tally(lifted);
    }
    return blockers;
}

static bool may_vanish(const Board *board, const Proposal *proposal, uint32_t site)
{
    const Field *field = board->field;
    uint32_t newcomer = proposal->sites[0];
    return field->old[newcomer] == NOWHERE &&
           field->sites[newcomer].weight >= OUTWEIGHS * field->sites[site].weight &&
           rects_meet(board->rect[candidate_of(newcomer, proposal->to[0])],
                      board->rect[candidate_of(site, field->old[site])]);
}

/* Finds a place for the next displaced label. False if it has none and must not vanish. */
static bool resettle_next(const Board *board, Proposal *proposal, uint64_t dice)
{
    uint32_t site = proposal->sites[proposal->decided], pushed = 0;
    Position vacant = NOWHERE, contested = NOWHERE;
    double vacant_value = FORBIDDEN;
    for (uint32_t turn = 0; turn < POSITION_COUNT; turn++) {
        Position p = position_of((uint32_t)dice + turn);
        uint32_t c = candidate_of(site, p);
        if (p == board->at[site] || board->value[c] <= vacant_value ||
            blocker_count(board->blockers[c]) > (uint32_t)proposal->count)
            continue;
        uint64_t blockers = blockers_after(board, proposal, c);
        if (!blockers) {
            vacant = p;
            vacant_value = board->value[c];
        } else if (blocker_count(blockers) == 1 && !board->fixed[site_of(only_blocker(blockers))]) {
            contested = p;
            pushed = site_of(only_blocker(blockers));
        }
    }
    bool may_go = !board->kept[site] || may_vanish(board, proposal, site);
    if (vacant != NOWHERE) {
        decide(board, proposal, vacant);
    } else if (contested != NOWHERE && proposal->count < MAX_CHAIN && (!may_go || dice & 4)) {
        decide(board, proposal, contested);
        displace(board, proposal, pushed);
    } else if (may_go) {
        decide(board, proposal, NOWHERE);
        proposal->evicts |= board->kept[site];
        proposal->gain -= VANISH_PRICE * board->unit * board->kept[site];
    }
    return proposal->decided > 0 && proposal->sites[proposal->decided - 1] == site;
}

static bool displace_blockers(Board *board, Proposal *proposal, uint32_t c)
{
    const Conflicts *graph = &board->field->graph;
    uint64_t left = board->blockers[c];
    for (uint32_t k = graph->first[c]; blocker_count(left) > 1; k++) {
        uint32_t other = graph->targets[k];
        board->work++;
        if (board->at[site_of(other)] == position_of(other)) {
            displace(board, proposal, site_of(other));
            left -= blocker_tally(other);
        }
    }
    if (left)
        displace(board, proposal, site_of(only_blocker(left)));
    for (int i = 0; i < proposal->count; i++) {
        if (board->fixed[proposal->sites[i]])
            return false;
    }
    return true;
}

/* Gives each changed label a clear route, or leaves all routes as they were. */
static bool find_routes(Board *board, const Proposal *proposal)
{
    Route routes[MAX_CHANGES];
    for (int i = 0; i < proposal->count; i++) {
        routes[i] = board->route[proposal->sites[i]];
        board->at[proposal->sites[i]] = NOWHERE;
    }
    bool clear = true;
    for (int i = 0; i < proposal->count && clear; i++) {
        board->at[proposal->sites[i]] = proposal->to[i];
        clear = proposal->to[i] == NOWHERE || board_find_route(board, proposal->sites[i]);
    }
    for (int i = 0; i < proposal->count; i++) {
        board->at[proposal->sites[i]] = proposal->from[i];
        if (!clear)
            board->route[proposal->sites[i]] = routes[i];
    }
    return clear;
}

static void carry_out(Board *board, const Proposal *proposal)
{
    for (int i = 0; i < proposal->count; i++) {
        if (proposal->from[i] != NOWHERE)
            board_lift(board, proposal->sites[i]);
    }
    for (int i = 0; i < proposal->count; i++) {
        if (proposal->to[i] != NOWHERE)
            board_place(board, proposal->sites[i], proposal->to[i]);
    }
    /* The newcomer is the reason why a label vanished, so it has to stay. */
    board->fixed[proposal->sites[0]] = proposal->evicts;
    board_fill_freed(board);
}

static void try_candidate(Search *search, uint32_t c, double temperature)
{
    Board *board = search->board;
    Proposal proposal;
    proposal.count = proposal.decided = proposal.extra_moves = 0;
    proposal.gain = proposal.hope = 0;
    proposal.evicts = false;
    displace(board, &proposal, site_of(c));
    decide(board, &proposal, position_of(c));
    uint64_t dice = random_next(&search->random);
    double least_gain = temperature * search->luck[dice % LUCK_LEVELS];
    board->work += 20;
    if (!displace_blockers(board, &proposal, c))
        return;
    while (proposal.decided < proposal.count) {
        board->work += 60;
        dice >>= 3;
        if (proposal.gain + proposal.hope < least_gain ||
            !resettle_next(board, &proposal, dice >> 8))
            return;
    }
    if (search->moves > search->calm_moves)
        proposal.gain -= UNREST_PRICE * board->unit * proposal.extra_moves;
    if (proposal.gain >= (proposal.evicts ? 0 : least_gain) && find_routes(board, &proposal)) {
        carry_out(board, &proposal);
        search->moves += proposal.extra_moves;
    }
}

/* Visits candidates in order, which the cache likes, but skips at random: labels that were offered
 * every swap in turn would drift the same way each time. */
static void sweep(Search *search, double temperature, uint32_t max_stride)
{
    Board *board = search->board;
    uint32_t end = candidate_of(board->field->count, NE);
    for (uint32_t c = random_below(&search->random, max_stride); c < end;) {
        uint64_t dice = random_next(&search->random);
        uint32_t limit = search->max_blockers[site_of(c)] +
                         (dice >> 56 < (uint64_t)(256 * BOLD_SHARE) + 1 ? 1U : 0U);
        if (blocker_count(board->blockers[c]) <= limit && board->at[site_of(c)] != position_of(c) &&
            board->value[c] > FORBIDDEN)
            try_candidate(search, c, temperature);
        c += 1 + (uint32_t)(((dice & UINT32_MAX) * max_stride) >> 32);
        board->work += 4;
    }
}

void search_improve(Board *board, uint64_t work)
{
    const Field *field = board->field;
    Search search = {.board = board, .max_blockers = NEW_ARRAY(uint8_t, field->count)};
    for (uint32_t s = 0; s < field->count; s++)
        search.max_blockers[s] =
            (uint8_t)clamped(1.5 * field->sites[s].weight / board->unit, 1, MAX_CHANGES - 1);
    search.calm_moves = CALM_MOVES + (int)(CALM_SHARE * (double)field->request->previous->count);
    for (int i = 0; i < LUCK_LEVELS; i++)
        search.luck[i] = board->unit * log((i + 0.5) / LUCK_LEVELS);

    uint64_t started = board->work;
    for (int sweeps = 0; sweeps < MAX_SWEEPS && board->work - started < work; sweeps++) {
        double progress =
            greater((double)(board->work - started) / (double)work, (double)sweeps / MAX_SWEEPS);
        sweep(&search, FIRST_TEMPERATURE + (LAST_TEMPERATURE - FIRST_TEMPERATURE) * progress,
              MAX_STRIDE);
    }
    sweep(&search, 1e-9, 1);
    free(search.max_blockers);
}
