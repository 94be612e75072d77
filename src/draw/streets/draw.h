/* A tile's shapes through cairo, for a bitmap or a page alike. Safe to call from any thread. */
#pragma once

#include "draw/paint/theme.h"
#include "draw/streets/street_tile.h"

#include <cairo.h>

/* Fills `area`. The whole tile would lie at `square`, on a map of that zoom. */
void streets_draw(cairo_t *cr, const StreetTile *tile, Rect square, Rect area, double zoom,
                  const Theme *theme);
