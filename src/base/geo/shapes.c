#include "base/geo/shapes.h"

#include "base/geo/rect.h"
#include "base/memory.h"

#include <assert.h>
#include <math.h>
#include <string.h>

Shapes *shapes_new(const char *path)
{
    Shapes *shapes = NEW_ARRAY(Shapes, 1);
    shapes->references = 1;
    shapes->path = memcpy(NEW_ARRAY(char, strlen(path) + 1), path, strlen(path));
    return shapes;
}

Shapes *shapes_ref(Shapes *shapes)
{
    if (shapes)
        atomic_fetch_add(&shapes->references, 1);
    return shapes;
}

void shapes_unref(Shapes *shapes)
{
    if (!shapes || atomic_fetch_sub(&shapes->references, 1) > 1)
        return;
    shapes_unref(shapes->last_projected);
    free(shapes->path);
    free(shapes->points);
    free(shapes->detail);
    free(shapes->runs);
    free(shapes);
}

static double distance_to_segment(World point, World from, World to)
{
    World way = {to.x - from.x, to.y - from.y}, off = {point.x - from.x, point.y - from.y};
    double length = way.x * way.x + way.y * way.y,
           along = length > 0 ? clamped((off.x * way.x + off.y * way.y) / length, 0, 1) : 0;
    return hypot(off.x - along * way.x, off.y - along * way.y);
}

/* Douglas and Peucker's method, for all tolerances at once. */
static void rank_between(Shapes *shapes, size_t first, size_t last, double most)
{
    size_t furthest = (first + last) / 2;
    double distance = 0;
    if (last - first < 2)
        return;
    for (size_t i = first + 1; i < last; i++) {
        double own =
            distance_to_segment(shapes->points[i], shapes->points[first], shapes->points[last]);
        furthest = own > distance ? i : furthest;
        distance = greater(own, distance);
    }
    shapes->detail[furthest] = (float)lesser(distance, most);
    rank_between(shapes, first, furthest, shapes->detail[furthest]);
    rank_between(shapes, furthest, last, shapes->detail[furthest]);
}

static void make_room(Shapes *shapes, size_t count)
{
    shapes->points =
        memory_reserve(shapes->points, &shapes->point_room, shapes->count + count, sizeof(World));
    shapes->detail =
        memory_reserve(shapes->detail, &shapes->detail_room, shapes->count + count, sizeof(float));
    shapes->runs =
        memory_reserve(shapes->runs, &shapes->run_room, shapes->run_count + 1, sizeof(ShapeRun));
}

void shapes_add_run(Shapes *shapes, const World *points, size_t count)
{
    assert(count >= 2 && count <= SHAPE_RUN_POINTS);
    ShapeRun run = {shapes->count, count, EMPTY_BOX};
    make_room(shapes, count);
    for (const World *point = points; point < points + count; point++) {
        run.box = world_box_with(run.box, *point);
        shapes->detail[shapes->count] = 1;
        shapes->points[shapes->count++] = *point;
    }
    rank_between(shapes, run.first, shapes->count - 1, 1);
    shapes->runs[shapes->run_count++] = run;
}

static void add_run(Shapes *shapes, const LonLat *places, size_t count)
{
    World points[SHAPE_RUN_POINTS];
    for (size_t i = 0; i < count; i++) {
        points[i] = world_beyond_square(places[i]);
        points[i].y = clamped(points[i].y, -POLAR_REACH, 1 + POLAR_REACH);
        points[i].x += i > 0 ? round(points[i - 1].x - points[i].x) : 0;
    }
    shapes_add_run(shapes, points, count);
}

void shapes_add_line(Shapes *shapes, const LonLat *places, size_t count)
{
    for (size_t first = 0; first + 1 < count; first += SHAPE_RUN_POINTS - 1)
        add_run(shapes, places + first,
                count - first < SHAPE_RUN_POINTS ? count - first : SHAPE_RUN_POINTS);
}
