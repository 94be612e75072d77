#include "draw/map/basemap.h"

#include "draw/map/assets.h"
#include "draw/paint/cairo_shapes.h"

#include <math.h>

/* cairo's coordinates end at about eight million. */
#define FARTHEST_PX 4e6
#define DASH_PX 3.0

typedef enum {
    LAYER_LAND,
    LAYER_LAKE,
    LAYER_RIVER,
    LAYER_INNER_BORDER,
    LAYER_BORDER,
    LAYER_DISPUTED_BORDER,
    LAYER_COUNT
} Layer;

typedef struct {
    uint8_t layer, min_zoom, max_zoom;
    uint8_t cells; /* along one side of the world */
    uint16_t column, row;
    uint16_t left, top, right, bottom; /* within the cell, as its points are */
    uint32_t first_point, point_count;
} Path;

typedef struct {
    uint16_t x, y;
} CellPoint;

/* Adds the path if any of it is in view. `origin` is where the world's corner lies. */
static void trace(cairo_t *cr, const Path *path, const CellPoint *points, Pixel origin,
                  double world_px, Size size)
{
    double cell = world_px / path->cells, unit = cell / UINT16_MAX;
    Pixel corner = {origin.x + path->column * cell, origin.y + path->row * cell};
    if (corner.x + path->right * unit < -2 || corner.x + path->left * unit > size.w + 2 ||
        corner.y + path->bottom * unit < -2 || corner.y + path->top * unit > size.h + 2)
        return;
    cairo_new_sub_path(cr);
    for (const CellPoint *point = points + path->first_point;
         point < points + path->first_point + path->point_count; point++)
        cairo_line_to(cr, clamped(corner.x + point->x * unit, -FARTHEST_PX, FARTHEST_PX),
                      clamped(corner.y + point->y * unit, -FARTHEST_PX, FARTHEST_PX));
}

static void finish_layer(cairo_t *cr, Layer layer, double zoom, const Theme *theme)
{
    const Color colors[LAYER_COUNT] = {theme->land,         theme->sea,    theme->river,
                                       theme->inner_border, theme->border, theme->border};
    cairo_set_dash(cr, &(double){DASH_PX}, layer == LAYER_DISPUTED_BORDER, 0);
    cairo_set_color(cr, colors[layer]);
    cairo_set_line_width(cr, layer == LAYER_RIVER ? clamped(0.2 * zoom, 0.6, 3)
                                                  : clamped(0.35 + 0.12 * zoom, 0.6, 1.3));
    /* One fill for all cells leaves no seams between them. */
    if (layer <= LAYER_LAKE)
        cairo_fill(cr);
    else
        cairo_stroke(cr);
}

void basemap_draw(cairo_t *cr, Viewport view, const Theme *theme)
{
    g_autoptr(GBytes) file = asset_bytes("assets/basemap.bin");
    const uint32_t *path_count = g_bytes_get_data(file, NULL);
    const Path *paths = (const Path *)(path_count + 1), *end = paths + *path_count;
    const CellPoint *points = (const CellPoint *)end;
    WorldBox box = viewport_box(view, 2);
    double world_px = viewport_world_px(view), zoom = round(view.zoom);

    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, view.size.w, view.size.h);
    cairo_clip(cr);
    cairo_set_color(cr, theme->sea);
    cairo_paint(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    Pixel origin = viewport_project(view, (World){0, 0});
    for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
        for (; paths < end && paths->layer == layer; paths++) {
            for (int copy = (int)floor(box.west);
                 zoom >= paths->min_zoom && zoom <= paths->max_zoom && copy < box.east; copy++)
                trace(cr, paths, points, (Pixel){origin.x + copy * world_px, origin.y}, world_px,
                      view.size);
        }
        finish_layer(cr, layer, zoom, theme);
    }
    cairo_restore(cr);
}
