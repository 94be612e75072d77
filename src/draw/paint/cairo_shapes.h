/* Colours and rounded boxes in cairo. */
#pragma once

#include "draw/paint/theme.h"
#include "labeling/label/labeling.h"

#include <cairo.h>

void cairo_set_color(cairo_t *cr, Color color);

#define HALO_PX 3.2

/* Strokes the path, which is that of some letters, as their halo. */
void cairo_stroke_halo(cairo_t *cr, Color color);

/* The corner at a label's point stays square; NOWHERE rounds all four. */
void cairo_rounded_box(cairo_t *cr, Rect box, double radius, Position position);
