/* What the built-in map has in a view, as paths in the view's plane. All may be called from any
 * thread. */
#pragma once

#include "base/projection/paths.h"
#include "base/projection/viewport.h"
#include "draw/map/basemap_file.h"

/* Rings for land and lakes, and otherwise lines. They are as detailed as that zoom needs. In
 * Mercator, those of each repetition of the world that is in view. */
void ground_paths_of_layer(Viewport view, GroundLayer layer, PathTaker *take, void *data);

/* These are not for Mercator. The rings that have the sea within: */
void ground_paths_of_outline(const Projection *projection, PathTaker *take, void *data);
/* and lines, every thirty degrees. */
void ground_paths_of_graticule(const Projection *projection, PathTaker *take, void *data);
