#include "labeling/transition/move_graph.h"

#include "base/memory.h"

#define ORDERED UINT32_MAX

static bool positions_meet(const Change *a, Position p, const Change *b, Position q)
{
    return p != NOWHERE && q != NOWHERE &&
           rects_share(site_rect(&a->site, p), site_rect(&b->site, q)) > TOUCH_SHARE;
}

static bool must_precede(const Change *i, const Change *j)
{
    return positions_meet(i, i->from, j, j->via) || positions_meet(i, i->from, j, j->to) ||
           positions_meet(i, i->via, j, j->to);
}

static void relate(MoveGraph *graph, const Changes *changes, Pair pair, bool inherited)
{
    const Change *a = &changes->items[pair.a], *b = &changes->items[pair.b];
    if (a->kind != CHANGE_MOVE || b->kind != CHANGE_MOVE)
        return;
    Precedence precedence = {!inherited && must_precede(a, b), !inherited && must_precede(b, a)};
    if (!inherited && !precedence.a_first && !precedence.b_first) {
        if (!positions_meet(a, a->via, b, b->via))
            return;
        precedence.a_first = true; /* it has the lower id */
    }
    graph->precedence[graph->related.count] = precedence;
    graph->related.items[graph->related.count++] = pair;
}

MoveGraph move_graph_build(const Changes *changes)
{
    size_t most = changes->near.count + changes->inherited.count;
    MoveGraph graph = {.related.items = NEW_ARRAY(Pair, most),
                       .precedence = NEW_ARRAY(Precedence, most)};
    for (size_t i = 0; i < changes->near.count; i++)
        relate(&graph, changes, changes->near.items[i], false);
    for (size_t i = 0; i < changes->inherited.count; i++)
        relate(&graph, changes, changes->inherited.items[i], true);
    graph.lists = adjacency_build(graph.related, changes->count);
    return graph;
}

void move_graph_clear(MoveGraph *graph)
{
    memory_free(graph->related.items);
    memory_free(graph->precedence);
    adjacency_clear(&graph->lists);
}

bool move_graph_goes_first(const MoveGraph *graph, uint32_t pair, uint32_t node)
{
    Precedence precedence = graph->precedence[pair];
    return graph->related.items[pair].a == node ? precedence.a_first : precedence.b_first;
}

static uint32_t waiting_predecessor(const MoveGraph *graph, const uint32_t *in_degree,
                                    uint32_t node)
{
    const Neighbor *next = &graph->lists.neighbors[graph->lists.first[node]];
    while (in_degree[next->other] == ORDERED ||
           !move_graph_goes_first(graph, next->pair, next->other))
        next++;
    return next->other;
}

/* When every move waits, walking from one to its predecessors must run into a cycle. */
static uint32_t lowest_on_cycle(const MoveGraph *graph, const uint32_t *in_degree, uint32_t start)
{
    uint32_t slow = start, fast = start;
    do {
        slow = waiting_predecessor(graph, in_degree, slow);
        fast = waiting_predecessor(graph, in_degree, waiting_predecessor(graph, in_degree, fast));
    } while (slow != fast);
    uint32_t lowest = slow;
    do {
        slow = waiting_predecessor(graph, in_degree, slow);
        if (in_degree[slow] < in_degree[lowest] ||
            (in_degree[slow] == in_degree[lowest] && slow < lowest))
            lowest = slow;
    } while (slow != fast);
    return lowest;
}

size_t move_graph_order(const MoveGraph *graph, const Changes *changes, uint32_t *order)
{
    uint32_t *in_degree = NEW_ARRAY(uint32_t, changes->count);
    for (size_t i = 0; i < graph->related.count; i++) {
        in_degree[graph->related.items[i].b] += graph->precedence[i].a_first;
        in_degree[graph->related.items[i].a] += graph->precedence[i].b_first;
    }
    size_t move_count = 0, listed = 0;
    for (uint32_t i = 0; i < changes->count; i++) {
        bool moves = changes->items[i].kind == CHANGE_MOVE;
        move_count += moves;
        if (moves && in_degree[i] == 0)
            order[listed++] = i;
        if (in_degree[i] == 0)
            in_degree[i] = ORDERED;
    }
    uint32_t first_waiting = 0;
    for (size_t done = 0; done < move_count; done++) {
        if (done == listed) {
            while (in_degree[first_waiting] == ORDERED)
                first_waiting++;
            order[listed] = lowest_on_cycle(graph, in_degree, first_waiting);
            in_degree[order[listed++]] = ORDERED;
        }
        uint32_t node = order[done];
        for (uint32_t k = graph->lists.first[node]; k < graph->lists.first[node + 1]; k++) {
            Neighbor next = graph->lists.neighbors[k];
            if (in_degree[next.other] != ORDERED && move_graph_goes_first(graph, next.pair, node) &&
                --in_degree[next.other] == 0) {
                in_degree[next.other] = ORDERED;
                order[listed++] = next.other;
            }
        }
    }
    memory_free(in_degree);
    return move_count;
}
