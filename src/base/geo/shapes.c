#include "base/geo/shapes.h"

#include "base/geo/rect.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

enum { RUN_POINTS = 256 };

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

static void add_run(Shapes *shapes, const LonLat *places, size_t count)
{
    ShapeRun run = {shapes->count, count, {INFINITY, INFINITY, -INFINITY, -INFINITY}};
    make_room(shapes, count);
    for (size_t i = 0; i < count; i++) {
        World point = world_from_lonlat(places[i]);
        point.x += i > 0 ? round(shapes->points[shapes->count - 1].x - point.x) : 0;
        run.box = (WorldBox){lesser(run.box.west, point.x), lesser(run.box.north, point.y),
                             greater(run.box.east, point.x), greater(run.box.south, point.y)};
        shapes->detail[shapes->count] = 1;
        shapes->points[shapes->count++] = point;
    }
    rank_between(shapes, run.first, shapes->count - 1, 1);
    shapes->runs[shapes->run_count++] = run;
}

void shapes_add_line(Shapes *shapes, const LonLat *places, size_t count)
{
    for (size_t first = 0; first + 1 < count; first += RUN_POINTS - 1)
        add_run(shapes, places + first, count - first < RUN_POINTS ? count - first : RUN_POINTS);
}
