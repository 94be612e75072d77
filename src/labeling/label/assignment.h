/* The state that the stable labeler searches over: an independent set in space and time. Placed
 * labels share no area, and those that slide can all set off together without touching. */
#pragma once

#include "labeling/geometry/adjacency.h"
#include "labeling/label/problem.h"

typedef struct {
    const LabelProblem *problem;
    Position *at; /* by site */
    Route *route;
    bool *kept;  /* shown before and still fits, so it must not vanish without a reason */
    bool *fixed; /* the search leaves it alone */

    Rect *rect;    /* by candidate */
    double *value; /* its weight, less the prices of moving and of leaving the screen */
    /* The number of placed labels that meet it in the high half, and the sum of their candidates
     * in the low half, which names the blocker whenever there is only one. */
    uint64_t *blockers;

    double unit;        /* the weight of a typical label */
    Adjacency old_near; /* between sites labeled before whose slides could meet */
    uint32_t *freed;    /* candidates that lost their last blocker since the last fill */
    size_t freed_count, freed_capacity;
    uint64_t work; /* steps done, which is what the search stops on */
} Assignment;

/* A candidate that may never be taken has this value. */
#define FORBIDDEN (-1e300)

static inline uint64_t blocker_tally(uint32_t candidate)
{
    return (uint64_t)1 << 40 | candidate;
}

static inline uint32_t blocker_count(uint64_t blockers)
{
    return (uint32_t)(blockers >> 40);
}

static inline uint32_t only_blocker(uint64_t blockers)
{
    return (uint32_t)blockers;
}

/* An empty assignment. */
Assignment assignment_build(const LabelProblem *problem);
void assignment_clear(Assignment *assignment);

void assignment_place(Assignment *assignment, uint32_t site, Position position);
void assignment_lift(Assignment *assignment, uint32_t site);

/* Whether two labels from the previous labeling would overlap on their ways to where `at` and
 * `route` have them. */
bool assignment_ways_cross(const Assignment *assignment, uint32_t a, uint32_t b);

/* Sets the site's route to one on which it crosses no other label. False if there is none. */
bool assignment_find_route(Assignment *assignment, uint32_t site);

/* Labels an unlabeled site at its best free position that it can reach. */
bool assignment_add_if_free(Assignment *assignment, uint32_t site);
/* Does so for the sites that have gained a free position since the last call. */
void assignment_fill_freed(Assignment *assignment);
