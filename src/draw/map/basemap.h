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

typedef struct {
    Color color;
    double width_px; /* 0 fills, by the rule of even and odd */
    double dash_px;
} GroundStyle;

typedef void GroundFinisher(GroundStyle style, void *data);

/* What `basemap_draw` draws on that colour, from the bottom up: some paths, then their style. */
void basemap_visit(Viewport view, const Theme *theme, PathTaker *take, GroundFinisher *end,
                   void *data);
