#include "draw/map/basemap.h"

#include "draw/map/ground_paths.h"
#include "draw/paint/cairo_shapes.h"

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
static void finish(GroundStyle style, void *data)
{
    cairo_t *cr = ((Tracing *)data)->cr;
    cairo_set_dash(cr, &style.dash_px, style.dash_px > 0, 0);
    cairo_set_color(cr, style.color);
    cairo_set_line_width(cr, style.width_px);
    if (style.width_px == 0)
        cairo_fill(cr);
    else
        cairo_stroke(cr);
}

Color basemap_ground(const Projection *projection, const Theme *theme)
{
    return projection ? theme->panel : theme->sea;
}

void basemap_visit(Viewport view, const Theme *theme, PathTaker *take, GroundFinisher *end,
                   void *data)
{
    const Projection *projection = view.projection;
    if (projection) {
        ground_paths_of_outline(projection, take, data);
        end((GroundStyle){theme->sea}, data);
        ground_paths_of_graticule(projection, take, data);
        end((GroundStyle){color_with_alpha(theme->border, 0.45), 0.6}, data);
    }
    for (GroundLayer layer = 0; layer < GROUND_LAYERS; layer++) {
        ground_paths_of_layer(view, layer, take, data);
        end(basemap_style(projection && projection->is_usa && layer == GROUND_INNER_BORDER
                              ? GROUND_BORDER
                              : layer,
                          round(view.zoom), theme),
            data);
    }
    if (projection && !projection->parts->closes) {
        ground_paths_of_outline(projection, take, data);
        end((GroundStyle){theme->border, 0.8}, data);
    }
}

void basemap_draw(cairo_t *cr, Viewport view, const Theme *theme)
{
    Tracing tracing = {cr, viewport_project(view, (Plane){0, 0}), viewport_world_px(view),
                       viewport_box(view, 4), view.projection != NULL};
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, view.size.w, view.size.h);
    cairo_clip(cr);
    cairo_set_color(cr, basemap_ground(view.projection, theme));
    cairo_paint(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    basemap_visit(view, theme, trace, finish, &tracing);
    cairo_restore(cr);
}
