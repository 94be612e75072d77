/* Shapes as a document keeps them: compressed, and for each run its count and then its points. */
#pragma once

#include "base/geo/shapes.h"

#include <glib.h>

GBytes *shapes_pack(const Shapes *shapes);
/* NULL if they are damaged. */
Shapes *shapes_unpack(GBytes *packed);
