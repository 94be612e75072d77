#include "draw/paint/cairo_shapes.h"

#include <math.h>

void cairo_set_color(cairo_t *cr, Color color)
{
    cairo_set_source_rgba(cr, (color >> 24) / 255.0, (color >> 16 & 255) / 255.0,
                          (color >> 8 & 255) / 255.0, (color & 255) / 255.0);
}

void cairo_rounded_box(cairo_t *cr, Rect box, double radius, Position position)
{
    /* Clockwise from the top right, each corner with the position that has its point there. */
    static const Position ANCHORED[] = {SW, NW, NE, SE};
    cairo_new_sub_path(cr);
    for (int corner = 0; corner < 4; corner++) {
        double r = ANCHORED[corner] == position ? 0 : lesser(radius, lesser(box.w, box.h) / 2);
        double x = corner < 2 ? box.x + box.w - r : box.x + r,
               y = corner == 1 || corner == 2 ? box.y + box.h - r : box.y + r;
        cairo_arc(cr, x, y, r, (corner - 1) * M_PI / 2, corner * M_PI / 2);
    }
    cairo_close_path(cr);
}

void cairo_stroke_halo(cairo_t *cr, Color color)
{
    cairo_set_color(cr, color);
    cairo_set_line_width(cr, HALO_PX);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
}
