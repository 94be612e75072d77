/* Areas and shapes as they are drawn in a plane. */
#pragma once

#include "base/geo/areas.h"
#include "base/geo/shapes.h"
#include "base/projection/projection.h"

/* Both give a reference, take NULL, and are quick when they are asked the same again. */

/* They are in the same order. One that is not shown has no rings, and none is found by its anchor.
 */
Areas *areas_in_plane(Areas *areas, const Projection *projection);
Shapes *shapes_in_plane(Shapes *shapes, const Projection *projection);
