/* What a labeler works on: the sites worth searching, their conflicts, and their old positions. */
#pragma once

#include "labeling/label/conflicts.h"
#include "labeling/label/thinning.h"

typedef struct {
    const LabelRequest *request;
    Site *sites; /* all of the request's; the first `count` are in the graph */
    uint32_t count;
    Position *old;
    Conflicts graph;
} LabelProblem;

LabelProblem problem_build(const LabelRequest *request, ThinningLimits limits, LabelStats *stats);
void problem_clear(LabelProblem *problem);

/* The labeling with these positions and routes (NULL if there are none), by site. With `fill`,
 * sites that were thinned out get whatever room is left. */
Labeling problem_labeling(const LabelProblem *problem, const Position *positions,
                          const Route *routes, bool fill);
