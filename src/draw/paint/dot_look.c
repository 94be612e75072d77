#include "draw/paint/dot_look.h"

#include "draw/paint/cairo_shapes.h"

#include <math.h>

/* Regular polygons, whose every second corner may lie further in. `reach` gives each a disc's area.
 */
static const struct {
    int corners;
    double first_degrees, reach, inner, flatness;
} FORMS[] = {[FORM_DISC] = {0, 0, 1},
             [FORM_SQUARE] = {4, 45, 1.253, 1, 1},
             [FORM_TRIANGLE] = {3, -90, 1.555, 1, 1},
             [FORM_DIAMOND] = {4, 0, 1.253, 1, 1},
             [FORM_WEDGE] = {3, 90, 1.555, 1, 1},
             [FORM_STAR] = {10, -90, 1.462, 0.5, 1},
             [FORM_PENTAGON] = {5, -90, 1.149, 1, 1},
             [FORM_BAR] = {4, 45, 1.982, 1, 0.4},
             [FORM_CROSS] = {0, 0, 1}};

Look dot_look(DotForm form, double radius, Color fill, Color edge, double line_px)
{
    float side = (float)ceil(2 * radius * FORMS[form].reach + (edge ? line_px : 0));
    return (Look){.kind = LOOK_DOT,
                  .w = side,
                  .h = side,
                  .radius = (float)radius,
                  .line_px = (float)line_px,
                  .fill = fill,
                  .edge = edge,
                  .detail = (int)form,
                  .text = ""};
}

int dot_form_corners(DotForm form, Pixel corners[MOST_FORM_CORNERS])
{
    for (int i = 0; i < FORMS[form].corners; i++) {
        double angle = FORMS[form].first_degrees * G_PI / 180 + 2 * G_PI * i / FORMS[form].corners,
               reach = FORMS[form].reach * (i % 2 ? FORMS[form].inner : 1);
        corners[i] = (Pixel){reach * cos(angle), reach * sin(angle) * FORMS[form].flatness};
    }
    return FORMS[form].corners;
}

static void trace_form(cairo_t *cr, DotForm form, double radius)
{
    Pixel corners[MOST_FORM_CORNERS];
    cairo_new_path(cr);
    if (form == FORM_DISC)
        cairo_arc(cr, 0, 0, radius, 0, 2 * G_PI);
    for (int side = -1; form == FORM_CROSS && side <= 1; side += 2) {
        cairo_move_to(cr, -0.75 * radius, -0.75 * radius * side);
        cairo_line_to(cr, 0.75 * radius, 0.75 * radius * side);
    }
    for (int i = 0, count = dot_form_corners(form, corners); i < count; i++)
        cairo_line_to(cr, radius * corners[i].x, radius * corners[i].y);
    if (form != FORM_CROSS)
        cairo_close_path(cr);
}

void dot_look_draw(cairo_t *cr, const Look *look)
{
    cairo_translate(cr, look->w / 2, look->h / 2);
    trace_form(cr, (DotForm)look->detail, look->radius);
    cairo_set_color(cr, look->fill);
    if (look->fill & 255)
        cairo_fill_preserve(cr);
    cairo_set_color(cr, look->edge);
    cairo_set_line_width(cr, look->line_px);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    if (look->edge & 255)
        cairo_stroke(cr);
    cairo_new_path(cr);
}
