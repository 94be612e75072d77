#include "base/memory.h"
#include "labeling/transition/move_graph.h"
#include "labeling/transition/style.h"

/* Each move waits for every related move that is earlier in the order, also across a broken edge.
 */
static double start_in_graph_order(Changes *changes, const MoveGraph *graph, double start_ms,
                                   Timing timing)
{
    uint32_t *order = NEW_ARRAY(uint32_t, changes->count);
    double *ends_ms = NEW_ARRAY(double, changes->count); /* 0 until it is scheduled */
    size_t count = move_graph_order(graph, changes, order);
    double last_end_ms = start_ms;
    for (size_t i = 0; i < count; i++) {
        Change *move = &changes->items[order[i]];
        move->start_ms = start_ms;
        for (uint32_t k = graph->lists.first[order[i]]; k < graph->lists.first[order[i] + 1]; k++)
            move->start_ms = greater(move->start_ms, ends_ms[graph->lists.neighbors[k].other]);
        ends_ms[order[i]] = change_end_ms(move, timing);
        last_end_ms = greater(last_end_ms, ends_ms[order[i]]);
    }
    memory_free(ends_ms);
    memory_free(order);
    return last_end_ms;
}

void schedule_dag(Changes *changes, Timing timing)
{
    changes_go_horizontally_first(changes);
    MoveGraph graph = move_graph_build(changes);
    double removals_end = changes_start_together(changes, CHANGE_REMOVE, 0, timing);
    double moves_end = start_in_graph_order(changes, &graph, removals_end, timing);
    changes_start_together(changes, CHANGE_ADD, moves_end, timing);
    move_graph_clear(&graph);
}
