/* For each of a number of things, the pairs in which it takes part. */
#pragma once

#include "labeling/geometry/grid.h"

typedef struct {
    uint32_t other;
    uint32_t pair; /* index into the pairs that the lists were built from */
} Neighbor;

/* The neighbours of thing i are `neighbors[first[i]]` up to, not including, `[first[i + 1]]`. */
typedef struct {
    uint32_t *first;
    Neighbor *neighbors;
} Adjacency;

Adjacency adjacency_build(Pairs pairs, size_t thing_count);
void adjacency_clear(Adjacency *adjacency);

/* Lists in `members` the things connected to `start` that are not yet `seen`, nearest first, and
 * marks them. Returns how many there are. */
size_t adjacency_component(const Adjacency *adjacency, uint32_t start, bool *seen,
                           uint32_t *members);
