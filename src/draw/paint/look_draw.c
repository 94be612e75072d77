#include "draw/paint/look_draw.h"

#include "draw/paint/cairo_shapes.h"
#include "draw/paint/dot_look.h"
#include "draw/paint/glyph.h"
#include "draw/paint/label_look.h"

#include <math.h>

static void draw_box(cairo_t *cr, const Look *look)
{
    Rect box = {0, 0, look->w, look->h};
    /* Rings rather than filled layers: a large panel would take long to fill many times. */
    for (int reach = look->detail; reach > -look->detail / 2; reach--) {
        double depth = (look->detail - reach + 1) / (1.5 * look->detail);
        Rect ring = rect_grown(box, reach - 0.5);
        ring.y += look->detail / 3.0;
        cairo_rounded_box(cr, ring, greater(0, look->radius + (float)reach), NOWHERE);
        cairo_set_source_rgba(cr, 0.04, 0.07, 0.12, 0.17 * depth * depth);
        cairo_set_line_width(cr, 1);
        cairo_stroke(cr);
    }
    cairo_rounded_box(cr, box, look->radius, NOWHERE);
    cairo_set_color(cr, look->fill);
    cairo_fill(cr);
    double line = look->line_px > 0 ? look->line_px : 1;
    cairo_rounded_box(cr, rect_grown(box, -line / 2), greater(0, look->radius - line / 2), NOWHERE);
    cairo_set_color(cr, look->edge);
    cairo_set_line_width(cr, line);
    if (look->edge)
        cairo_stroke(cr);
    cairo_new_path(cr);
}

static void draw_arrow(cairo_t *cr, const Look *look)
{
    double angle = atan2f(look->h, look->w);
    cairo_move_to(cr, 0, 0);
    cairo_line_to(cr, look->w, look->h);
    for (int side = -1; look->detail && side <= 1; side += 2) {
        cairo_move_to(cr, look->w, look->h);
        cairo_rel_line_to(cr, -ARROW_HEAD_PX * cos(angle + side * 0.5),
                          -ARROW_HEAD_PX * sin(angle + side * 0.5));
    }
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_width(cr, look->line_px);
    cairo_stroke(cr);
}

static void draw_marker(cairo_t *cr, const Look *look)
{
    double reach = look->w / 2 - 1;
    cairo_translate(cr, look->w / 2, look->h / 2);
    cairo_rotate(cr, look->detail * G_PI / 180);
    cairo_move_to(cr, reach, 0);
    cairo_line_to(cr, -0.72 * reach, 0.68 * reach);
    cairo_line_to(cr, -0.38 * reach, 0);
    cairo_line_to(cr, -0.72 * reach, -0.68 * reach);
    cairo_close_path(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, 2);
    cairo_set_color(cr, look->edge);
    cairo_stroke_preserve(cr);
    cairo_set_color(cr, look->fill);
    cairo_fill(cr);
}

static void draw_text(cairo_t *cr, Typesetter *typesetter, const Look *look)
{
    typesetter_draw(
        typesetter, cr,
        (Writing){
            look->text, look->font, {0, 0}, look->w + 0.5, look->detail, look->ink, look->edge});
}

void look_draw(cairo_t *cr, Typesetter *typesetter, const Look *look)
{
    cairo_set_color(cr, look->ink);
    switch (look->kind) {
    case LOOK_BOX:
        draw_box(cr, look);
        break;
    case LOOK_TEXT:
        draw_text(cr, typesetter, look);
        break;
    case LOOK_TURNED_TEXT: {
        Look upright = *look;
        upright.detail = 1;
        cairo_rotate(cr, look->detail * G_PI / 180);
        cairo_translate(cr, -roundf(look->w / 2), -roundf(look->h / 2));
        draw_text(cr, typesetter, &upright);
        break;
    }
    case LOOK_DOT:
        dot_look_draw(cr, look);
        break;
    case LOOK_GLYPH:
        glyph_draw(cr, (Glyph)look->detail, (Rect){0, 0, look->w, look->h});
        break;
    case LOOK_ARROW:
        draw_arrow(cr, look);
        break;
    case LOOK_MARKER:
        draw_marker(cr, look);
        break;
    case LOOK_LABEL:
        label_look_draw(cr, typesetter, look);
        break;
    }
}
