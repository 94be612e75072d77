/* The built-in map from Natural Earth. scripts/data/basemap.py makes it and describes its format.
 */
#pragma once

#include "base/projection/viewport.h"
#include "draw/paint/theme.h"

#include <cairo.h>

#define BASEMAP_CREDIT "Natural Earth"

/* Fills the view, in its pixels. Safe to call from any thread. */
void basemap_draw(cairo_t *cr, Viewport view, const Theme *theme);
