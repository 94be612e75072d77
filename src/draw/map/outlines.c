#include "draw/map/outlines.h"

#include <math.h>

/* A line may stray this far from the true one; further where there would be too many strokes. */
#define FINEST_PX 0.35
enum { TOLERANCES = 8, STROKES_A_FRAME = 12000 };

static int first_copy(const ShapeRun *run, WorldBox seen)
{
    return (int)ceil(seen.west - run->box.east);
}

static int copies_in_view(const ShapeRun *run, WorldBox seen)
{
    return run->box.south < seen.north || run->box.north > seen.south
               ? 0
               : (int)floor(seen.east - run->box.west) + 1 - first_copy(run, seen);
}

static float tolerance_for(const Shapes *shapes, WorldBox seen, float finest)
{
    for (int round = 0; round < TOLERANCES; round++) {
        size_t strokes = 0;
        for (const ShapeRun *run = shapes->runs;
             run < shapes->runs + shapes->run_count && strokes <= STROKES_A_FRAME; run++) {
            size_t copies = (size_t)MAX(0, copies_in_view(run, seen));
            for (size_t i = 1; copies > 0 && i + 1 < run->count; i++)
                strokes += copies * (shapes->detail[run->first + i] > finest);
        }
        if (strokes <= STROKES_A_FRAME)
            break;
        finest *= 1.4F;
    }
    return finest;
}

static void paint_lines(DisplayList *list, const Shapes *shapes, Viewport view, Pixel origin,
                        double width, Color color)
{
    WorldBox seen = viewport_box(view, 1);
    double scale = viewport_world_px(view);
    float tolerance = (float)(FINEST_PX / scale);

    tolerance = list->is_hurried ? tolerance_for(shapes, seen, tolerance) : tolerance;
    for (const ShapeRun *run = shapes->runs; run < shapes->runs + shapes->run_count; run++) {
        for (int copy = 0; copy < copies_in_view(run, seen); copy++) {
            Pixel corner = viewport_project(view, (World){first_copy(run, seen) + copy, 0}),
                  from = {0};
            for (size_t i = run->first; i < run->first + run->count; i++) {
                if (shapes->detail[i] <= tolerance)
                    continue;
                Pixel to = {origin.x + corner.x + shapes->points[i].x * scale,
                            origin.y + corner.y + shapes->points[i].y * scale};
                if (i > run->first)
                    paint_stroke(list, from, to, width, color);
                from = to;
            }
        }
    }
}

void paint_outlines(DisplayList *list, const Shapes *shapes, Viewport view, Pixel origin)
{
    paint_lines(list, shapes, view, origin, 1, color_with_alpha(list->theme->outline, 0.85));
}

void paint_area_outline(DisplayList *list, const Shapes *outline, Viewport view, Pixel origin)
{
    paint_lines(list, outline, view, origin, 1.5, list->theme->text);
}
