#include "base/projection/paths.h"

#include <glib.h>

enum { HALVINGS = 20 };

static int steps_between(World from, World to, double step)
{
    return 1 + (int)(greater(fabs(to.x - from.x), fabs(to.y - from.y)) / step);
}

/* How far the point is inside that side of the box. */
static double depth_of(World point, WorldBox box, int side)
{
    const double depths[] = {point.x - box.west, point.y - box.north, box.east - point.x,
                             box.south - point.y};
    return depths[side];
}

static WorldBox box_of(const World *points, size_t count)
{
    WorldBox box = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        box = world_box_with(box, points[i]);
    return box;
}

/* By Sutherland and Hodgman's method. */
static void clip_ring(GArray *ring, WorldBox box)
{
    WorldBox own = box_of((World *)(void *)ring->data, ring->len);
    for (int side = 0; side < 4 && ring->len > 0; side++) {
        if (depth_of(side < 2 ? (World){own.west, own.north} : (World){own.east, own.south}, box,
                     side) >= 0)
            continue;
        unsigned count = ring->len;
        for (unsigned i = 0; i < count; i++) {
            World from = g_array_index(ring, World, (i + count - 1) % count),
                  to = g_array_index(ring, World, i);
            double before = depth_of(from, box, side), after = depth_of(to, box, side);
            if ((before < 0) != (after < 0))
                g_array_append_vals(
                    ring, (World[]){world_between(from, to, before / (before - after))}, 1);
            g_array_append_vals(ring, &to, after >= 0);
        }
        g_array_remove_range(ring, 0, count);
    }
}

static void project_ring(const ProjectionPart *part, const GArray *ring, GArray *drawn)
{
    g_array_set_size(drawn, 0);
    for (unsigned i = 0; i < ring->len; i++) {
        World from = g_array_index(ring, World, (i + ring->len - 1) % ring->len),
              to = g_array_index(ring, World, i);
        for (int step = 1, steps = steps_between(from, to, FINEST_STEP); step <= steps; step++) {
            Plane point;
            if (projection_part_apply(part, world_between(from, to, (double)step / steps), &point))
                g_array_append_val(drawn, point);
        }
    }
}

void projection_trace_ring(const Projection *projection, const World *points, size_t count,
                           PathTaker *take, void *data)
{
    WorldBox own = box_of(points, count);
    g_autoptr(GArray) ring = g_array_new(FALSE, FALSE, sizeof(World)),
                      drawn = g_array_new(FALSE, FALSE, sizeof(Plane));
    for (const ProjectionPart *part = projection->parts;
         count > 0 && part < projection->parts + projection->part_count; part++) {
        WorldBox box = part->box;
        int first = (int)floor(box.west - own.east) + 1, last = (int)ceil(box.east - own.west) - 1;
        if (part->closes) {
            box = (WorldBox){-INFINITY, box.north, INFINITY, box.south};
            first = last = 0;
        }
        for (int copy = first; own.south >= box.north && own.north <= box.south && copy <= last;
             copy++) {
            g_array_append_vals(g_array_set_size(ring, 0), points, (guint)count);
            for (unsigned i = 0; copy != 0 && i < count; i++)
                g_array_index(ring, World, i).x += copy;
            clip_ring(ring, box);
            project_ring(part, ring, drawn);
            clip_ring(drawn, part->frame);
            if (drawn->len >= 3)
                take((Plane *)(void *)drawn->data, drawn->len, data);
        }
    }
}

/* It applies the table if it has one. */
typedef struct {
    const Projection *projection;
    const ProjectionTable *table;
    StrokeTaker *take;
    void *data;
} Pen;

static Projected apply(const Pen *pen, World place)
{
    return pen->table ? projection_table_apply(pen->table, place)
                      : projection_apply(pen->projection, place);
}

/* The last point on the way to `other` that is on the same side as `own`. */
static Plane reach(const Pen *pen, World own, Projected drawn, World other)
{
    for (int i = 0; i < HALVINGS; i++) {
        World middle = world_between(own, other, 0.5);
        Projected there = apply(pen, middle);
        if (there.side == drawn.side) {
            own = middle;
            drawn = there;
        } else {
            other = middle;
        }
    }
    return drawn.at;
}

/* `start` is where `from` is drawn. Returns where `to` is. */
static Projected trace_edge(const Pen *pen, World from, Projected start, World to, double step)
{
    World last = from;
    for (int i = 1, steps = steps_between(from, to, step); i <= steps; i++) {
        World next = world_between(from, to, (double)i / steps);
        Projected end = apply(pen, next);
        bool is_cut = start.side != end.side;
        if (start.side != NOT_SHOWN)
            pen->take(start.at, is_cut ? reach(pen, last, start, next) : end.at, pen->data);
        if (is_cut && end.side != NOT_SHOWN)
            pen->take(reach(pen, next, end, last), end.at, pen->data);
        last = next;
        start = end;
    }
    return start;
}

void projection_trace_edge(const ProjectionTable *table, World from, World to, double step,
                           StrokeTaker *take, void *data)
{
    Pen pen = {NULL, table, take, data};
    trace_edge(&pen, from, apply(&pen, from), to, step);
}

typedef struct {
    GArray *line;
    PathTaker *take;
    void *data;
} Joiner;

static void end_line(Joiner *joiner)
{
    if (joiner->line->len > 0)
        joiner->take((Plane *)(void *)joiner->line->data, joiner->line->len, joiner->data);
    g_array_set_size(joiner->line, 0);
}

static void join(Plane from, Plane to, void *data)
{
    Joiner *joiner = data;
    const Plane *end =
        joiner->line->len ? &g_array_index(joiner->line, Plane, joiner->line->len - 1) : NULL;
    if (!end || end->x != from.x || end->y != from.y) {
        end_line(joiner);
        g_array_append_val(joiner->line, from);
    }
    g_array_append_val(joiner->line, to);
}

void projection_trace_line(const Projection *projection, const World *points, size_t count,
                           PathTaker *take, void *data)
{
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(Plane));
    Joiner joiner = {line, take, data};
    Pen pen = {projection, NULL, join, &joiner};
    Projected last = count > 0 ? apply(&pen, *points) : (Projected){0};
    for (size_t i = 1; i < count; i++)
        last = trace_edge(&pen, points[i - 1], last, points[i], FINEST_STEP);
    end_line(&joiner);
}
