#include "draw/paint/ground_ink.h"

#include "draw/paint/cairo_shapes.h"

static const cairo_user_data_key_t TAKER;

void ground_hand_over(cairo_t *cr, GroundTaker *taker)
{
    cairo_set_user_data(cr, &TAKER, taker, NULL);
}

static void finish(cairo_t *cr, void (*draw)(cairo_t *cr), Color color, double width_px)
{
    const GroundTaker *taker = cairo_get_user_data(cr, &TAKER);
    if (!taker) {
        cairo_set_color(cr, color);
        draw(cr);
        return;
    }
    cairo_path_t *path = cairo_copy_path_flat(cr);
    GroundInk ink = {.path = draw == cairo_paint ? NULL : path,
                     .color = color,
                     .width_px = width_px,
                     .is_even_odd = cairo_get_fill_rule(cr) == CAIRO_FILL_RULE_EVEN_ODD};
    double right, bottom;
    cairo_clip_extents(cr, &ink.clip.x, &ink.clip.y, &right, &bottom);
    ink.clip.w = right - ink.clip.x;
    ink.clip.h = bottom - ink.clip.y;
    if (cairo_get_dash_count(cr) == 1)
        cairo_get_dash(cr, &ink.dash_px, NULL);
    if (!ink.path || path->num_data > 0)
        taker->take(&ink, taker->data);
    cairo_path_destroy(path);
    cairo_new_path(cr);
}

void ground_paint(cairo_t *cr, Color color)
{
    finish(cr, cairo_paint, color, 0);
}

void ground_fill(cairo_t *cr, Color color)
{
    finish(cr, cairo_fill, color, 0);
}

void ground_stroke(cairo_t *cr, Color color, double width_px)
{
    cairo_set_line_width(cr, width_px);
    finish(cr, cairo_stroke, color, width_px);
}
