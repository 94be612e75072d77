#include "draw/streets/draw.h"

#include "draw/paint/ground_ink.h"
#include "draw/streets/style.h"

#include <math.h>

/* cairo's coordinates end at about eight million. */
#define FARTHEST_PX 1e6
/* In the map's pixels: what is finer is left out. */
#define FINEST_STEP 0.35
#define SMALLEST_AREA 1.2
#define CASING_PX 0.65
#define ROUND_FROM_PX 3.0

typedef struct {
    cairo_t *cr;
    const StreetTile *tile;
    Rect square, area;
} Drawing;

static bool is_seen(const Drawing *drawing, const StreetShape *shape, double margin, double least)
{
    Rect square = drawing->square;
    Rect box = {square.x + shape->left * square.w, square.y + shape->top * square.w,
                (shape->right - shape->left) * square.w, (shape->bottom - shape->top) * square.w};
    return greater(box.w, box.h) >= least && rects_meet(rect_grown(box, margin + 1), drawing->area);
}

/* A run of points beyond one side of the area is cut short, which changes nothing within it. */
static void trace(const Drawing *drawing, const StreetShape *shape, double margin)
{
    const TilePoint *points = &g_array_index(drawing->tile->points, TilePoint, shape->first);
    Rect square = drawing->square, near = rect_grown(drawing->area, margin + 2);
    Pixel drawn = {0}, held = {0};
    int drawn_sides = 0, held_sides = 0;
    bool starts = true;
    for (unsigned i = 0; i + 1 < shape->count; i++) {
        if (is_path_end(points[i])) {
            starts = true;
            continue;
        }
        Pixel at = {clamped(square.x + points[i].x * square.w, -FARTHEST_PX, FARTHEST_PX),
                    clamped(square.y + points[i].y * square.w, -FARTHEST_PX, FARTHEST_PX)};
        int sides = rect_sides_beyond(near, at);
        bool ends = is_path_end(points[i + 1]);
        if (held_sides && !(held_sides & sides))
            cairo_line_to(drawing->cr, held.x, held.y);
        held_sides = starts || ends ? 0 : (held_sides ? held_sides : drawn_sides) & sides;
        held = at;
        if (held_sides ||
            (!starts && !ends && fabs(at.x - drawn.x) + fabs(at.y - drawn.y) < FINEST_STEP))
            continue;
        (starts ? cairo_move_to : cairo_line_to)(drawing->cr, at.x, at.y);
        drawn = at;
        drawn_sides = sides;
        starts = false;
    }
}

static void draw_areas(const Drawing *drawing, const GArray *shapes, Color color)
{
    cairo_t *cr = drawing->cr;
    for (const StreetShape *shape = (StreetShape *)(void *)shapes->data, *end = shape + shapes->len;
         shape < end; shape++) {
        if (!is_seen(drawing, shape, 0, SMALLEST_AREA))
            continue;
        trace(drawing, shape, 0);
        if (shape->has_winding)
            continue;
        cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
        ground_fill(cr, color);
    }
    /* One fill leaves no seams between neighbours. */
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    ground_fill(cr, color);
}

static void draw_lines(const Drawing *drawing, const GArray *shapes, Color color, double width)
{
    cairo_t *cr = drawing->cr;
    for (unsigned i = 0; i < shapes->len; i++) {
        if (is_seen(drawing, &g_array_index(shapes, StreetShape, i), width, 0))
            trace(drawing, &g_array_index(shapes, StreetShape, i), width);
    }
    cairo_set_line_join(cr, width < ROUND_FROM_PX ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, width < ROUND_FROM_PX ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    ground_stroke(cr, color, width);
}

void streets_draw(cairo_t *cr, const StreetTile *tile, Rect square, Rect area, double zoom,
                  const Theme *theme)
{
    Drawing drawing = {cr, tile, square, area};
    cairo_save(cr);
    cairo_rectangle(cr, area.x, area.y, area.w, area.h);
    cairo_clip(cr);
    cairo_set_tolerance(cr, 0.25);
    ground_paint(cr, theme->land);
    for (StreetClass class = 0; class < STREET_DRAWN_COUNT; class ++) {
        /* All casings lie under all roads, so that crossings stay open. */
        for (StreetClass road = class; class == STREET_MINOR_ROAD && road <= STREET_MOTORWAY;
             road++) {
            StreetPaint paint = street_paint(road, zoom, theme);
            if (paint.casing && tile->shapes[road]->len > 0)
                draw_lines(&drawing, tile->shapes[road], paint.casing, paint.width + 2 * CASING_PX);
        }
        StreetPaint paint = street_paint(class, zoom, theme);
        if (!paint.color || tile->shapes[class]->len == 0)
            continue;
        cairo_set_dash(cr, &paint.dash, paint.dash > 0, 0);
        if (is_area(class))
            draw_areas(&drawing, tile->shapes[class], paint.color);
        else
            draw_lines(&drawing, tile->shapes[class], paint.color, paint.width);
    }
    cairo_restore(cr);
}
