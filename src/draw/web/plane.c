#include "draw/web/plane.h"

#include <math.h>

/* So that marks are still in their places when the reader has zoomed in. */
#define STEPS_A_PIXEL 128
#define STEPS_A_DETAIL 3

WebPlane *web_plane_new(Viewport view)
{
    double pixel = 1 / viewport_world_px(view);
    WebPlane plane = {view.projection,
                      view.center,
                      pixel / STEPS_A_PIXEL,
                      pixel,
                      json_array(),
                      json_array(),
                      g_array_new(FALSE, FALSE, sizeof(PlaneBox)),
                      g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL)};
    return g_memdup2(&plane, sizeof plane);
}

void web_plane_free(WebPlane *plane)
{
    json_decref(plane->paths);
    json_decref(plane->patches);
    g_array_unref(plane->boxes);
    g_hash_table_unref(plane->known);
    g_free(plane);
}

Pixel web_plane_point(const WebPlane *plane, Plane point)
{
    return (Pixel){round((point.x - plane->origin.x) / plane->unit),
                   round((point.y - plane->origin.y) / plane->unit)};
}

json_t *web_plane_box(const WebPlane *plane, PlaneBox box)
{
    Pixel first = web_plane_point(plane, (Plane){box.west, box.north}),
          last = web_plane_point(plane, (Plane){box.east, box.south});
    return json_pack("[IIII]", (json_int_t)first.x, (json_int_t)first.y, (json_int_t)last.x,
                     (json_int_t)last.y);
}

double web_plane_scale(const WebPlane *plane, Viewport view)
{
    return plane->unit * viewport_world_px(view);
}

double web_plane_shift(const WebPlane *plane, double x)
{
    return plane->projection ? 0 : round(plane->origin.x - x);
}

WebPath web_path_begin(WebPlane *plane, double detail)
{
    double step = greater(1, floor(detail / plane->unit / STEPS_A_DETAIL));
    return (WebPath){plane, json_pack("[[I]]", (json_int_t)step), .step = step,
                     .tolerance = detail / plane->unit / step, .box = EMPTY_BOX};
}

/* Each point is written as the way from the one before. */
static void write_held(WebPath *path)
{
    if (!path->holds)
        return;
    json_array_append_new(path->part, json_integer((json_int_t)(path->held.x - path->written.x)));
    json_array_append_new(path->part, json_integer((json_int_t)(path->held.y - path->written.y)));
    path->written = path->held;
    path->holds = false;
}

static void hold(WebPath *path, Plane point)
{
    Pixel at = web_plane_point(path->plane, point);
    path->held = (Pixel){round(at.x / path->step), round(at.y / path->step)};
    path->holds = true;
    path->last = point;
    path->box = world_box_with(path->box, point);
}

void web_path_move(WebPath *path, Plane point)
{
    write_held(path);
    json_array_append_new(path->parts, path->part = json_array());
    hold(path, point);
    write_held(path);
}

void web_path_line(WebPath *path, Plane point)
{
    Pixel before = path->held;
    double way = fabs(point.x - path->last.x) + fabs(point.y - path->last.y);
    /* Where a long edge starts, there may be a corner. */
    if (way > 4 * path->tolerance * path->step * path->plane->unit &&
        (before.x != path->written.x || before.y != path->written.y))
        write_held(path);
    hold(path, point);
    if (fabs(path->held.x - path->written.x) + fabs(path->held.y - path->written.y) >=
        path->tolerance)
        write_held(path);
}

void web_path_stroke(Plane from, Plane to, void *data)
{
    WebPath *path = data;
    if (!path->part ||
        fabs(from.x - path->last.x) + fabs(from.y - path->last.y) > path->plane->pixel)
        web_path_move(path, from);
    web_path_line(path, to);
}

unsigned web_path_end(WebPath *path, uint64_t key)
{
    WebPlane *plane = path->plane;
    write_held(path);
    json_array_append_new(plane->paths, path->parts);
    g_array_append_val(plane->boxes, path->box);
    if (key)
        g_hash_table_insert(plane->known, g_memdup2(&key, sizeof key),
                            GUINT_TO_POINTER(plane->boxes->len));
    return plane->boxes->len - 1;
}

bool web_path_find(const WebPlane *plane, uint64_t key, unsigned *number)
{
    unsigned found = GPOINTER_TO_UINT(g_hash_table_lookup(plane->known, &key));
    *number = found - 1;
    return found > 0;
}
