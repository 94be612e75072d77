/* Polygons in other forms: to be drawn, to be saved, and to be kept for good. */
#pragma once

#include "base/geo/areas.h"
#include "base/geo/polygons.h"
#include "base/geo/shapes.h"

/* Both follow the edges where those are curved on the map. */
Shapes *polygons_outline(const Polygons *polygons);
Areas *polygons_as_areas(const Polygons *polygons);

/* With all of their cells, or only those of `column`, which may be NO_COLUMN. */
enum { ALL_POLYGON_COLUMNS = -2 };
GBytes *polygons_pack(const Polygons *polygons, int column);
/* They may be anyone's. NULL if they are damaged. */
Polygons *polygons_unpack(GBytes *packed);

/* Takes the reference, and returns equal ones that are never freed. So, like an interned string,
 * they can be in a state that is copied by value, and be compared by their address. */
const Polygons *polygons_intern(Polygons *polygons);
