#include "draw/paint/area_fill.h"

#include "draw/paint/cairo_shapes.h"

#include <math.h>

/* A page is seldom enlarged so far that finer steps would show. */
#define SHORTEST_EDGE_PX 0.25
/* cairo's coordinates end at about eight million. */
#define FARTHEST_PX 4e6

static void trace_ring(cairo_t *cr, const AreaRing *ring, AreaView view, int copy)
{
    Pixel last = {INFINITY, INFINITY};
    cairo_new_sub_path(cr);
    for (size_t i = 0; i < ring->count; i++) {
        World point = ring_point(ring, i);
        Pixel at = {
            clamped(view.corner.x + (point.x + copy) * view.world_px, -FARTHEST_PX, FARTHEST_PX),
            clamped(view.corner.y + clamped(point.y, 0, 1) * view.world_px, -FARTHEST_PX,
                    FARTHEST_PX)};
        if (fabs(at.x - last.x) + fabs(at.y - last.y) < SHORTEST_EDGE_PX)
            continue;
        cairo_line_to(cr, at.x, at.y);
        last = at;
    }
    cairo_close_path(cr);
}

static void trace(cairo_t *cr, const Area *area, AreaView view, Rect clip)
{
    for (const AreaRing *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        int copy, last;
        if (!ring_copies_in(ring, view, clip, &copy, &last))
            continue;
        for (; copy <= last; copy++)
            trace_ring(cr, ring, view, copy);
    }
}

static void hatch(cairo_t *cr, AreaView view, AreaColors colors, Rect clip)
{
    for (size_t i = 0; i < view.areas->count; i++) {
        if (!view.areas->items[i].is_outline && (colors.fills[i] & 255) < 255)
            trace(cr, &view.areas->items[i], view, clip);
    }
    if (!cairo_has_current_point(cr))
        return;
    cairo_save(cr);
    cairo_set_color(cr, color_with_alpha(colors.theme->land, AREA_OPACITY));
    cairo_fill_preserve(cr);
    cairo_clip(cr);
    for (int x = 0; x < clip.w + clip.h; x += HATCH_PX) {
        cairo_move_to(cr, clip.x + x, clip.y);
        cairo_rel_line_to(cr, -clip.h, clip.h);
    }
    cairo_set_color(cr, colors.theme->border);
    cairo_set_line_width(cr, M_SQRT1_2);
    cairo_stroke(cr);
    cairo_restore(cr);
}

void areas_draw(cairo_t *cr, AreaView view, AreaColors colors, Rect clip)
{
    const Areas *areas = view.areas;
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    if (!areas->is_grid)
        hatch(cr, view, colors, clip);
    for (size_t i = 0; i < areas->count; i++) {
        if (!(colors.fills[i] & 255))
            continue;
        trace(cr, &areas->items[i], view, clip);
        cairo_set_color(
            cr, color_with_alpha(colors.fills[i], AREA_OPACITY * (colors.fills[i] & 255) / 255));
        cairo_fill(cr);
    }
    for (int outlines = 0; outlines < 2; outlines++) {
        for (const Area *area = areas->items; area < areas->items + areas->count; area++) {
            if (area->is_outline == outlines &&
                (!areas->is_grid || colors.fills[area - areas->items] & 255))
                trace(cr, area, view, clip);
        }
        cairo_set_color(
            cr, color_with_alpha(colors.theme->panel, outlines ? 1 : area_border_opacity(view, 1)));
        cairo_set_line_width(cr, outlines ? AREA_OUTLINE_PX : AREA_BORDER_PX);
        cairo_stroke(cr);
    }
}
