/* Each diagonal move has two routes. The choices fall into components, each solved on its own. */
#include "base/memory.h"
#include "base/random.h"
#include "labeling/geometry/adjacency.h"
#include "labeling/transition/style.h"

enum { MAX_EXACT_MOVES = 24, SHAKES_PER_MOVE = 60, UNDECIDED = 2 };

typedef struct {
    double cost[2][2]; /* by the routes of the pair's a and b */
} PairCost;

typedef struct {
    double (*own_cost)[2]; /* by change and route: against labels that have no choice */
    Pairs pairs;
    PairCost *pair_costs;
    Adjacency lists;
    uint8_t *route, *best_route; /* by change */
    uint32_t *members;           /* of the component in hand */
    size_t member_count;
    double best_cost;
} Routing;

static PairCost cost_of_pair(const Change *a, const Change *b, Timing timing)
{
    PairCost pair;
    for (int i = 0; i < 4; i++) {
        Change first = change_on_route(*a, (Route)(i / 2)),
               second = change_on_route(*b, (Route)(i % 2));
        pair.cost[i / 2][i % 2] =
            changes_overlap(&first, &second, timing) * a->site.weight * b->site.weight;
    }
    return pair;
}

static Routing routing_build(const Changes *changes, Timing timing)
{
    Routing routing = {.own_cost = memory_zeroed(changes->count, sizeof(double[2])),
                       .pairs.items = NEW_ARRAY(Pair, changes->near.count),
                       .pair_costs = NEW_ARRAY(PairCost, changes->near.count),
                       .route = NEW_ARRAY(uint8_t, changes->count),
                       .best_route = NEW_ARRAY(uint8_t, changes->count),
                       .members = NEW_ARRAY(uint32_t, changes->count)};
    for (size_t i = 0; i < changes->near.count; i++) {
        Pair pair = changes->near.items[i];
        const Change *a = &changes->items[pair.a], *b = &changes->items[pair.b];
        if (a->via == NOWHERE && b->via == NOWHERE)
            continue;
        PairCost costs = cost_of_pair(a, b, timing);
        if (a->via == NOWHERE || b->via == NOWHERE) {
            double *own = routing.own_cost[a->via == NOWHERE ? pair.b : pair.a];
            own[0] += costs.cost[0][0];
            own[1] += costs.cost[1][1];
        } else if (costs.cost[0][0] + costs.cost[0][1] + costs.cost[1][0] + costs.cost[1][1] > 0) {
            routing.pair_costs[routing.pairs.count] = costs;
            routing.pairs.items[routing.pairs.count++] = pair;
        }
    }
    routing.lists = adjacency_build(routing.pairs, changes->count);
    return routing;
}

static void routing_clear(Routing *routing)
{
    memory_free(routing->own_cost);
    memory_free(routing->pairs.items);
    memory_free(routing->pair_costs);
    adjacency_clear(&routing->lists);
    memory_free(routing->route);
    memory_free(routing->best_route);
    memory_free(routing->members);
}

/* The penalty of one move on a route, against all whose routes are decided. */
static double cost_on_route(const Routing *routing, uint32_t move, int route)
{
    double cost = routing->own_cost[move][route];
    for (uint32_t k = routing->lists.first[move]; k < routing->lists.first[move + 1]; k++) {
        Neighbor near = routing->lists.neighbors[k];
        int other = routing->route[near.other];
        const PairCost *pair = &routing->pair_costs[near.pair];
        if (other != UNDECIDED)
            cost += move < near.other ? pair->cost[route][other] : pair->cost[other][route];
    }
    return cost;
}

static void remember_best(Routing *routing, double cost)
{
    routing->best_cost = cost;
    for (size_t i = 0; i < routing->member_count; i++)
        routing->best_route[routing->members[i]] = routing->route[routing->members[i]];
}

/* Branch and bound. The recursion is at most MAX_EXACT_MOVES deep. */
static void search_exactly(Routing *routing, size_t depth, double cost)
{
    if (depth == routing->member_count) {
        remember_best(routing, cost);
        return;
    }
    uint32_t move = routing->members[depth];
    const double costs[] = {cost_on_route(routing, move, 0), cost_on_route(routing, move, 1)};
    int cheaper = costs[1] < costs[0];
    for (int turn = 0; turn < 2; turn++) {
        routing->route[move] = (uint8_t)(cheaper ^ turn);
        if (cost + costs[cheaper ^ turn] < routing->best_cost)
            search_exactly(routing, depth + 1, cost + costs[cheaper ^ turn]);
    }
    routing->route[move] = UNDECIDED;
}

/* Flips routes, accepting a worse one the less often the further the search has come. */
static void search_locally(Routing *routing)
{
    Random random = {0};
    double cost = routing->best_cost;
    size_t shakes = SHAKES_PER_MOVE * routing->member_count;
    for (size_t i = 0; i < shakes && routing->best_cost > 0; i++) {
        uint32_t move = routing->members[random_below(&random, (uint32_t)routing->member_count)];
        double now = cost_on_route(routing, move, routing->route[move]);
        double flipped = cost_on_route(routing, move, !routing->route[move]);
        if (flipped > now && random_unit(&random) > 0.2 - 0.25 * (double)i / (double)shakes)
            continue;
        routing->route[move] ^= 1;
        cost += flipped - now;
        if (cost < routing->best_cost * (1 - 1e-9))
            remember_best(routing, cost);
    }
}

/* Starts from the labeler's routes, which the stable labeler has already made free of overlaps. */
static void solve_component(Routing *routing, const Changes *changes)
{
    double cost = 0;
    for (size_t i = 0; i < routing->member_count; i++)
        routing->route[routing->members[i]] = UNDECIDED;
    for (size_t i = 0; i < routing->member_count; i++) {
        uint32_t move = routing->members[i];
        const Change *change = &changes->items[move];
        routing->route[move] =
            change->via == route_via(change->from, change->to, ROUTE_VERTICAL_FIRST);
        cost += cost_on_route(routing, move, routing->route[move]);
    }
    remember_best(routing, cost);
    if (routing->member_count > MAX_EXACT_MOVES) {
        search_locally(routing);
        return;
    }
    for (size_t i = 0; i < routing->member_count; i++)
        routing->route[routing->members[i]] = UNDECIDED;
    search_exactly(routing, 0, 0);
}

void schedule_weighted(Changes *changes, Timing timing)
{
    schedule_in_three_phases(changes, timing);
    Routing routing = routing_build(changes, timing);
    bool *seen = NEW_ARRAY(bool, changes->count);
    for (uint32_t i = 0; i < changes->count; i++) {
        if (changes->items[i].via == NOWHERE)
            continue;
        routing.member_count = adjacency_component(&routing.lists, i, seen, routing.members);
        solve_component(&routing, changes);
        changes->items[i] = change_on_route(changes->items[i], (Route)routing.best_route[i]);
    }
    memory_free(seen);
    routing_clear(&routing);
}
