/* Shapes as a document keeps them: compressed, and for each run its count and then its points. */
#pragma once

#include "base/geo/polygon_forms.h"
#include "base/geo/shapes.h"

#include <glib.h>

GBytes *shapes_pack(const Shapes *shapes);
/* NULL if they are damaged. */
Shapes *shapes_unpack(GBytes *packed);

/* As `polygons_pack` has them, but compressed. What comes back is interned, or NULL. */
GBytes *polygons_compress(const Polygons *polygons, int column);
const Polygons *polygons_decompress(GBytes *compressed);
