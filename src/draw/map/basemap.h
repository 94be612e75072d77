/* The built-in map from Natural Earth. */
#pragma once

#include "base/projection/paths.h"
#include "base/projection/viewport.h"
#include "draw/paint/theme.h"

#include <cairo.h>

#define BASEMAP_CREDIT "Natural Earth"

/* Fills the view, in its pixels. Safe to call from any thread. */
void basemap_draw(cairo_t *cr, Viewport view, const Theme *theme);
/* The colour where there is no map. */
Color basemap_ground(const Projection *projection, const Theme *theme);
