/* One image over another. pixman spends longer on a call than on a dot's pixels, and works out each
 * enlarged pixel from four, where neighbouring rows can share half of that work. */
#pragma once

#include "base/geo/rect.h"
#include "draw/paint/canvas.h"

#include <pixman.h>

/* Rows that are a multiple of this long are the quickest. */
enum { BLEND_GROUP = 4 };

typedef struct {
    Canvas image;
    pixman_box32_t box;  /* where it goes on the canvas */
    pixman_box32_t clip; /* within both the box and the canvas, and not empty */
    double opacity;
} Overlay;

/* `fade` runs from 0, for `from` alone, to 1. */
void blend_mix(uint32_t *mix, const uint32_t *from, const uint32_t *to, size_t count, double fade);
/* The image is as large as the box. */
void blend_unscaled(Canvas canvas, const Overlay *overlay);
/* Stretches that part of the image over the box, bilinearly. Past its edges, those are repeated. */
void blend_scaled(Canvas canvas, const Overlay *overlay, Rect part);
