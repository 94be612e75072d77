/* Lines and rings of the world, as they are drawn in a plane: bent, and cut at its edges. */
#pragma once

#include "base/projection/table.h"

#include <stddef.h>

/* In the world. A projection bends an edge of this length by less than ten metres. */
#define FINEST_STEP (1.0 / 2048)

typedef void PathTaker(const Plane *points, size_t count, void *data);

/* It gives a ring for each place in which some of this one is drawn. */
void projection_trace_ring(const Projection *projection, const World *points, size_t count,
                           PathTaker *take, void *data);
/* Likewise a line for each stretch. */
void projection_trace_line(const Projection *projection, const World *points, size_t count,
                           PathTaker *take, void *data);

typedef void StrokeTaker(Plane from, Plane to, void *data);

/* One edge, quickly, in strokes that are at most `step` long in the world. */
void projection_trace_edge(const ProjectionTable *table, World from, World to, double step,
                           StrokeTaker *take, void *data);
