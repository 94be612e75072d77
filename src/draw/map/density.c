#include "draw/map/density.h"

#include "draw/paint/blend.h"

/* Lower than a square root, so that a thin scatter still shows beside a crowd. */
#define DENSITY_POWER 0.4
enum { SHADES = 256 };

double density_level(double value, double top)
{
    return pow(lesser(1, value / top), DENSITY_POWER);
}

Color density_color(const Theme *theme, double level)
{
    return color_with_alpha(theme_ramp(theme, level), 0.55 + level);
}

static uint32_t *pixels_of(cairo_surface_t *surface)
{
    return (uint32_t *)(void *)cairo_image_surface_get_data(surface);
}

static cairo_surface_t *draw_density(const Density *density, const Theme *theme)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)density->columns, (int)density->rows);
    uint32_t *pixels = pixels_of(surface);
    Color shades[SHADES];
    for (int i = 0; i < SHADES; i++)
        shades[i] = density_color(theme, pow(i / (SHADES - 1.0), 2 * DENSITY_POWER));
    for (size_t i = 0; pixels && i < density->columns * density->rows; i++) {
        if (density->values[i] <= 0)
            continue;
        /* The rim of a lone point's spot thins out, however high the top is. */
        Color shade =
            shades[(int)(sqrt(lesser(1, density->values[i] / density->top)) * (SHADES - 1))];
        uint32_t alpha =
            (uint32_t)((shade & 255) *
                       lesser(1, density->values[i] / (density->grain == GRAIN_COARSE ? 3 : 1.5)));
        pixels[i] = alpha << 24 | (shade >> 24) * alpha / 255 << 16 |
                    (shade >> 16 & 255) * alpha / 255 << 8 | (shade >> 8 & 255) * alpha / 255;
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

static uint64_t key_of(const DisplayList *list, const Density *density, bool is_mixed)
{
    return (uint64_t)density->serial << 2 | (uint64_t)is_mixed << 1 | list->theme->dark;
}

static cairo_surface_t *surface_of(DisplayList *list, const Density *density)
{
    cairo_surface_t **surface = display_list_kept(list, key_of(list, density, false));
    *surface = *surface ? *surface : draw_density(density, list->theme);
    return *surface;
}

static bool have_same_cells(const Density *a, const Density *b)
{
    return a && b && a->columns == b->columns && a->rows == b->rows && a->box.west == b->box.west &&
           a->box.north == b->box.north && a->box.east == b->box.east;
}

/* Mixing them while they are small spares one of two costly enlargements. */
static cairo_surface_t *mixed_surface(DisplayList *list, const Density *before,
                                      const Density *after, double fade)
{
    cairo_surface_t *from = surface_of(list, before), *to = surface_of(list, after),
                    **mixed = display_list_kept(list, key_of(list, after, true));
    *mixed = *mixed ? *mixed
                    : cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)after->columns,
                                                 (int)after->rows);
    if (pixels_of(*mixed) && pixels_of(from) && pixels_of(to))
        blend_mix(pixels_of(*mixed), pixels_of(from), pixels_of(to), after->columns * after->rows,
                  fade);
    cairo_surface_mark_dirty(*mixed);
    return *mixed;
}

static void paint_one_density(DisplayList *list, const Density *density, cairo_surface_t *surface,
                              Viewport view, Pixel origin, double opacity)
{
    PlaneBox box = density->box;
    Copies copies = copies_in(!view.projection, viewport_box(view, 0), box.west, box.east);
    double world_px = viewport_world_px(view);
    for (int copy = copies.first; copy <= copies.last; copy++) {
        Pixel corner = viewport_project(view, (World){box.west + copy, box.north});
        Rect whole = {origin.x + corner.x, origin.y + corner.y, (box.east - box.west) * world_px,
                      (box.south - box.north) * world_px},
             shown = rect_intersection(whole, list->clip);
        double across = (double)density->columns / whole.w, down = (double)density->rows / whole.h;
        if (shown.w > 0 && shown.h > 0)
            paint_image(list, surface,
                        (Rect){(shown.x - whole.x) * across, (shown.y - whole.y) * down,
                               shown.w * across, shown.h * down},
                        shown, opacity);
    }
}

void paint_density(DisplayList *list, MapMoment moment, Pixel origin)
{
    double fade = step_fade_at(moment.step, moment.plan_ms);
    for (int i = 0; i < moment.step->state.layer_count; i++) {
        const Density *before = fade < 1 ? moment.step->layers[i].density_before : NULL,
                      *after = moment.step->layers[i].points.density;
        if (have_same_cells(before, after)) {
            paint_one_density(list, after, mixed_surface(list, before, after, fade), moment.view,
                              origin, 1);
            continue;
        }
        /* Each stays strong for longer than half, or the two together would dip in the middle. */
        if (before)
            paint_one_density(list, before, surface_of(list, before), moment.view, origin,
                              1 - fade * fade);
        if (after)
            paint_one_density(list, after, surface_of(list, after), moment.view, origin,
                              fade * (2 - fade));
    }
}
