/* The paper's movement graph: which move has to go before which. Nodes are indices of changes. */
#pragma once

#include "labeling/geometry/adjacency.h"
#include "labeling/transition/changes.h"

typedef struct {
    bool a_first, b_first; /* both: a cycle of two. Neither: they overlap from the start. */
} Precedence;

typedef struct {
    Pairs related;          /* moves whose swept areas meet */
    Precedence *precedence; /* by pair */
    Adjacency lists;
} MoveGraph;

MoveGraph move_graph_build(const Changes *changes);
void move_graph_clear(MoveGraph *graph);

/* Whether there is an edge from `node` to the other end of the pair. */
bool move_graph_goes_first(const MoveGraph *graph, uint32_t pair, uint32_t node);

/* Lists the moves in an order that obeys every edge, except those broken to release a cycle.
 * `order` has room for all changes. Returns the number of moves. */
size_t move_graph_order(const MoveGraph *graph, const Changes *changes, uint32_t *order);
