/* How the map under the data is filled and stroked: through cairo, unless the context has been told
 * to hand its paths over instead. */
#pragma once

#include "base/geo/rect.h"
#include "draw/paint/theme.h"

#include <cairo.h>

typedef struct {
    const cairo_path_t *path; /* of straight lines; NULL fills the clip */
    Rect clip;
    Color color;
    double width_px; /* 0 fills */
    double dash_px;
    bool is_even_odd;
} GroundInk;

typedef struct {
    void (*take)(const GroundInk *ink, void *data);
    void *data;
} GroundTaker;

/* The taker must outlive the drawing. */
void ground_hand_over(cairo_t *cr, GroundTaker *taker);

/* As cairo's own, in that colour. */
void ground_paint(cairo_t *cr, Color color);
void ground_fill(cairo_t *cr, Color color);
void ground_stroke(cairo_t *cr, Color color, double width_px);
