/* What a labeler works on: the sites worth searching, their conflicts, and their old positions. */
#pragma once

#include "label/conflicts.h"
#include "label/thinning.h"

typedef struct {
    const LabelRequest *request;
    Site *sites; /* all of the request's; the first `count` are in the graph */
    uint32_t count;
    Position *old;
    Conflicts graph;
} Field;

Field field_build(const LabelRequest *request, ThinningLimits limits, LabelStats *stats);
void field_clear(Field *field);

/* The labeling with these positions and routes (NULL if there are none), by site. With `fill`,
 * sites that were thinned out get whatever room is left. */
Labeling field_labeling(const Field *field, const Position *positions, const Route *routes,
                        bool fill);
