/* Which projection suits a part of the world. */
#pragma once

#include "base/geo/world.h"

/* Below this, Mercator does no harm, and streets matter. */
#define MERCATOR_BELOW_METERS 1e6

/* As `projection_named` takes it. */
typedef struct {
    char text[32];
} ProjectionName;

/* An equal-area one that is centred on the box. */
ProjectionName projection_local_for(WorldBox box);
/* Mercator, that one, or one for the world. */
ProjectionName projection_suiting(WorldBox box);
