/* Thin straight lines, straight into pixels. cairo takes far too long for thousands in a frame. */
#pragma once

#include "base/geo/rect.h"
#include "draw/paint/canvas.h"
#include "draw/paint/theme.h"

#include <stddef.h>

typedef struct {
    float x0, y0, x1, y1;
    Color color;
} Stroke;

/* `scale` is the canvas's pixels for each of the strokes'. `clip` is in whole pixels of the canvas.
 */
void strokes_draw(Canvas canvas, Rect clip, const Stroke *strokes, size_t count, double width,
                  double scale);
