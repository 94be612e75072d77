#include "draw/map/basemap.h"

#include "draw/map/ground_paths.h"
#include "draw/paint/ground_ink.h"

/* cairo's coordinates end at about eight million. */
#define FARTHEST_PX 4e6
#define DASH_PX 3.0
/* A projection's paths have many points for their bends, which a wide view has no use for. */
#define SHORTEST_EDGE_PX 0.3

typedef struct {
    cairo_t *cr;
    Pixel corner; /* of the plane */
    double world_px;
    PlaneBox seen;
    bool leaves_out; /* points that make no difference */
} Tracing;

/* A bit for each side of the box that the point lies beyond. */
static unsigned sides_beyond(PlaneBox box, Plane point)
{
    return (unsigned)(point.x < box.west) | (unsigned)(point.y < box.north) << 1 |
           (unsigned)(point.x > box.east) << 2 | (unsigned)(point.y > box.south) << 3;
}

static void trace(const Plane *points, size_t count, void *data)
{
    const Tracing *tracing = data;
    Pixel last = {INFINITY, INFINITY};
    unsigned last_sides = 0;
    cairo_new_sub_path(tracing->cr);
    for (size_t i = 0; i < count; i++) {
        unsigned sides = sides_beyond(tracing->seen, points[i]);
        bool may_go = tracing->leaves_out && i + 1 < count;
        if (may_go && last_sides & sides & sides_beyond(tracing->seen, points[i + 1]))
            continue;
        Pixel at = {
            clamped(tracing->corner.x + points[i].x * tracing->world_px, -FARTHEST_PX, FARTHEST_PX),
            clamped(tracing->corner.y + points[i].y * tracing->world_px, -FARTHEST_PX,
                    FARTHEST_PX)};
        if (may_go && fabs(at.x - last.x) + fabs(at.y - last.y) < SHORTEST_EDGE_PX)
            continue;
        cairo_line_to(tracing->cr, at.x, at.y);
        last = at;
        last_sides = sides;
    }
}

typedef struct {
    Color color;
    double width_px; /* 0 fills */
    double dash_px;
} GroundStyle;

static GroundStyle basemap_style(GroundLayer layer, double zoom, const Theme *theme)
{
    const Color colors[GROUND_LAYERS] = {theme->land,         theme->sea,    theme->river,
                                         theme->inner_border, theme->border, theme->border};
    return (GroundStyle){colors[layer],
                         layer <= GROUND_LAKE    ? 0
                         : layer == GROUND_RIVER ? clamped(0.2 * zoom, 0.6, 3)
                                                 : clamped(0.35 + 0.12 * zoom, 0.6, 1.3),
                         layer == GROUND_DISPUTED_BORDER ? DASH_PX : 0};
}

/* One fill for all cells leaves no seams between them. */
static void finish(cairo_t *cr, GroundStyle style)
{
    cairo_set_dash(cr, &style.dash_px, style.dash_px > 0, 0);
    if (style.width_px == 0)
        ground_fill(cr, style.color);
    else
        ground_stroke(cr, style.color, style.width_px);
}

Color basemap_ground(const Projection *projection, const Theme *theme)
{
    return projection ? theme->panel : theme->sea;
}

static void draw_layers(Tracing *tracing, Viewport view, const Theme *theme)
{
    const Projection *projection = view.projection;
    if (projection) {
        ground_paths_of_outline(projection, trace, tracing);
        finish(tracing->cr, (GroundStyle){theme->sea});
        ground_paths_of_graticule(projection, trace, tracing);
        finish(tracing->cr, (GroundStyle){color_with_alpha(theme->border, 0.45), 0.6});
    }
    for (GroundLayer layer = 0; layer < GROUND_LAYERS; layer++) {
        ground_paths_of_layer(view, layer, trace, tracing);
        finish(tracing->cr,
               basemap_style(projection && projection->is_usa && layer == GROUND_INNER_BORDER
                                 ? GROUND_BORDER
                                 : layer,
                             round(view.zoom), theme));
    }
    if (projection && !projection->parts->closes) {
        ground_paths_of_outline(projection, trace, tracing);
        finish(tracing->cr, (GroundStyle){theme->border, 0.8});
    }
}

void basemap_draw(cairo_t *cr, Viewport view, const Theme *theme)
{
    Tracing tracing = {cr, viewport_project(view, (Plane){0, 0}), viewport_world_px(view),
                       viewport_box(view, 4), view.projection != NULL};
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, view.size.w, view.size.h);
    cairo_clip(cr);
    ground_paint(cr, basemap_ground(view.projection, theme));
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    draw_layers(&tracing, view, theme);
    cairo_restore(cr);
}
