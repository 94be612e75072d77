#include "draw/map/dots.h"

#include "draw/paint/dot_look.h"

enum { HEADING_STEP = 6 };
/* From this radius a dot has a rim, and lets more of what lies under it show. */
#define LARGE_DOT_PX 4.5
#define LARGE_DOT_FILL 0.72
/* Of a thing that stands still, against its arrowhead. */
#define RESTING_SHARE 0.5

static Color rim_color(const Theme *theme)
{
    return theme->dark ? theme->sea : 0xffffffff;
}

static void paint_centred(DisplayList *list, Look look, Pixel at, double opacity)
{
    paint_look(list, &look, (Pixel){at.x - look.w / 2, at.y - look.h / 2}, opacity);
}

/* In steps, so that few distinct markers are drawn. */
static Look marker_look(const Theme *theme, const Dot *dot, Color color)
{
    float size = roundf(2 * dot->radius) + 2;
    return (Look){.kind = LOOK_MARKER,
                  .w = size,
                  .h = size,
                  .radius = size / 2 - 1,
                  .fill = color,
                  .edge = rim_color(theme),
                  .detail = HEADING_STEP * (int)lround(dot->heading * 180 / G_PI / HEADING_STEP),
                  .text = ""};
}

static double radius_of(const Dot *dot)
{
    return dot->is_thing ? RESTING_SHARE * dot->radius : dot->radius;
}

Look look_of_dot(const Theme *theme, const Dot *dot)
{
    Color color = theme_hue(theme, dot->hue);
    DotForm form = (DotForm)dot->layer;
    double radius = radius_of(dot);
    if (!isnan(dot->heading))
        return marker_look(theme, dot, color);
    if (dot->shape == SHAPE_MISSING)
        return dot_look(FORM_CROSS, radius, 0, color, 0.9);
    if (dot->shape == SHAPE_ZERO)
        return dot_look(form, radius, 0, color, 0.8);
    if (dot->shape == SHAPE_NEGATIVE)
        return dot_look(form, radius, color_with_alpha(color, 0.25), color, 1.6);
    if (radius < LARGE_DOT_PX)
        return dot_look(form, radius, color, 0, 0);
    return dot_look(form, radius, color_with_alpha(color, LARGE_DOT_FILL),
                    color_with_alpha(rim_color(theme), 0.8), 0.8);
}

void paint_dot(DisplayList *list, const Dot *dot, Pixel at, double opacity)
{
    paint_centred(list, look_of_dot(list->theme, dot), at, opacity);
}

void paint_anchor(DisplayList *list, Pixel at, const Dot *dot, Color color, double opacity)
{
    if (dot && !isnan(dot->heading))
        paint_centred(list, marker_look(list->theme, dot, color), at, opacity);
    else
        paint_centred(
            list,
            dot_look(dot ? (DotForm)dot->layer : FORM_DISC, 3.5, color, rim_color(list->theme), 1),
            at, opacity);
}

double marked_dot_radius(double radius)
{
    return greater(2.6, radius + 0.4);
}

void paint_marked_dot(DisplayList *list, const Dot *dot, Pixel at, double opacity)
{
    double radius = marked_dot_radius(radius_of(dot));
    bool is_small = radius < LARGE_DOT_PX && dot->shape == SHAPE_DISC;
    if (!isnan(dot->heading))
        return;
    if (is_small)
        paint_centred(list, dot_look((DotForm)dot->layer, radius + 1.2, list->theme->halo, 0, 0),
                      at, opacity);
    paint_centred(list,
                  dot_look((DotForm)dot->layer, radius,
                           is_small ? theme_hue(list->theme, dot->hue) : 0, list->theme->text, 1),
                  at, opacity);
}

void paint_dots(DisplayList *list, MapMoment moment, Placement placement)
{
    const SceneStep *step = moment.step;
    double fade = step_fade_at(step, moment.plan_ms), change = step_change_at(step, moment.plan_ms);
    for (unsigned i = 0; fade < 1 && i < step->leaving_dots->len; i++) {
        const Dot *dot = &g_array_index(step->leaving_dots, Dot, i);
        paint_dot(list, dot, placed(placement, dot->at), dot->opacity * (1 - fade));
    }
    for (unsigned i = 0; i < step->drawn->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, g_array_index(step->drawn, uint32_t, i));
        Dot changed;
        if (change < 1) {
            changed = dot_changed_by(dot, change);
            dot = &changed;
        }
        if (dot->change == DOT_STAYS || fade > 0)
            paint_dot(list, dot, placed(placement, step_dot_at(step, dot, moment.plan_ms)),
                      dot->opacity * (dot->change == DOT_STAYS ? 1 : fade));
    }
}
