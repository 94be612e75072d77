/* A projection of a part of the world, worked out in advance at the nodes of a grid. Between them
 * it is interpolated, which takes a twentieth of PROJ's time. */
#pragma once

#include "base/projection/projection.h"

typedef struct ProjectionTable ProjectionTable;

/* `pixel` is its size in the plane; the table errs by less than half of one. NULL for Mercator. The
 * last that was made is given again for the same box. */
ProjectionTable *projection_table_get(const Projection *projection, WorldBox box, double pixel);
/* Both take NULL. */
ProjectionTable *projection_table_ref(ProjectionTable *table);
void projection_table_unref(ProjectionTable *table);

/* As `projection_apply`, which it calls outside its box and near a cut. */
Projected projection_table_apply(const ProjectionTable *table, World place);
