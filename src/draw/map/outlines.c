#include "draw/map/outlines.h"

#include <math.h>

#include "base/projection/projected_shapes.h"

/* A line may stray this far from the true one; further where there would be too many strokes. */
#define FINEST_PX 0.35
enum { TOLERANCES = 8, STROKES_A_FRAME = 12000 };

static Copies copies_of(const ShapeRun *run, Viewport view, PlaneBox seen)
{
    return run->box.south < seen.north || run->box.north > seen.south
               ? (Copies){0, -1}
               : copies_in(!view.projection, seen, run->box.west, run->box.east);
}

static float tolerance_for(const Shapes *shapes, Viewport view, float finest)
{
    PlaneBox seen = viewport_box(view, 1);
    for (int round = 0; round < TOLERANCES; round++) {
        size_t strokes = 0;
        for (const ShapeRun *run = shapes->runs;
             run < shapes->runs + shapes->run_count && strokes <= STROKES_A_FRAME; run++) {
            Copies own = copies_of(run, view, seen);
            size_t copies = (size_t)MAX(0, own.last + 1 - own.first);
            for (size_t i = 1; copies > 0 && i + 1 < run->count; i++)
                strokes += copies * (shapes->detail[run->first + i] > finest);
        }
        if (strokes <= STROKES_A_FRAME)
            break;
        finest *= 1.4F;
    }
    return finest;
}

static void paint_lines(DisplayList *list, Shapes *in_world, Viewport view, Pixel origin,
                        double width, Color color)
{
    Shapes *shapes = shapes_in_plane(in_world, view.projection);
    PlaneBox seen = viewport_box(view, 1);
    double scale = viewport_world_px(view);
    float tolerance = (float)(FINEST_PX / scale);

    tolerance = list->is_hurried ? tolerance_for(shapes, view, tolerance) : tolerance;
    for (const ShapeRun *run = shapes->runs; run < shapes->runs + shapes->run_count; run++) {
        Copies copies = copies_of(run, view, seen);
        for (int copy = copies.first; copy <= copies.last; copy++) {
            Pixel corner = viewport_project(view, (Plane){copy, 0}), from = {0};
            for (size_t i = run->first; i < run->first + run->count; i++) {
                if (shapes->detail[i] <= tolerance)
                    continue;
                Pixel to = {origin.x + corner.x + shapes->points[i].x * scale,
                            origin.y + corner.y + clamped(shapes->points[i].y, 0, 1) * scale};
                if (i > run->first)
                    paint_stroke(list, from, to, width, color);
                from = to;
            }
        }
    }
    shapes_unref(shapes);
}

void paint_outlines(DisplayList *list, Shapes *shapes, Viewport view, Pixel origin)
{
    paint_lines(list, shapes, view, origin, 1, color_with_alpha(list->theme->outline, 0.85));
}

void paint_area_outline(DisplayList *list, Shapes *outline, Viewport view, Pixel origin)
{
    paint_lines(list, outline, view, origin, 1.5, list->theme->text);
}
