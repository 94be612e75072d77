/* The conflict graph. Candidate `4 * s + p` is site s at position p. */
#pragma once

#include "labeling/label/labeling.h"

/* Candidate c meets `targets[first[c]]` up to, not including, `targets[first[c + 1]]`. The edges
 * between the four candidates of one site are implied, not listed. */
typedef struct {
    uint32_t *first;
    uint32_t *targets;
} Conflicts;

static inline uint32_t candidate_of(uint32_t site, Position position)
{
    return POSITION_COUNT * site + (uint32_t)position;
}

static inline uint32_t site_of(uint32_t candidate)
{
    return candidate / POSITION_COUNT;
}

static inline Position position_of(uint32_t candidate)
{
    return (Position)(candidate % POSITION_COUNT);
}

static inline uint32_t conflicts_degree(const Conflicts *graph, uint32_t candidate)
{
    return graph->first[candidate + 1] - graph->first[candidate];
}

/* Reorders `sites` for its sweep. Returns false, with nothing to clear, past `max_targets`. */
bool conflicts_build(Conflicts *graph, Site *sites, size_t count, size_t max_targets);
void conflicts_clear(Conflicts *graph);
