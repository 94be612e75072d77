#include "model/scene/camera.h"

#include <math.h>

void camera_jump(Camera *camera, Viewport to)
{
    *camera = (Camera){.from = to, .to = to};
}

void camera_glide(Camera *camera, Viewport to, double now_ms, double duration_ms)
{
    Viewport from = camera_view(camera, now_ms);
    from = viewport_reprojected(from, to.projection,
                                viewport_reprojected(to, from.projection, to.center).center);
    from = viewport_near(from, to.center.x);
    Viewport wider = from.zoom < to.zoom ? from : to;
    double screens = hypot(to.center.x - from.center.x, to.center.y - from.center.y) *
                     viewport_world_px(wider) / to.size.w;
    *camera = (Camera){from, to, now_ms, duration_ms, screens > 1.5 ? log2(screens) : 0};
}

void camera_shift(Camera *camera, Viewport to)
{
    if (to.projection != camera->to.projection)
        camera_jump(camera, to);
    camera->from.center.x += to.center.x - camera->to.center.x;
    camera->from.center.y += to.center.y - camera->to.center.y;
    camera->to = to;
}

static double smooth(double t)
{
    return t * t * (3 - 2 * t);
}

Viewport camera_view(const Camera *camera, double now_ms)
{
    if (now_ms >= camera_arrival_ms(camera))
        return camera->to;
    Viewport from = camera->from, view = camera->to;
    double t = clamped((now_ms - camera->start_ms) / camera->duration_ms, 0, 1);
    /* A zoom answers the wheel at once; a flight takes off gently. */
    double eased = camera->duration_ms > ZOOM_MS ? smooth(t) : 1 - pow(1 - t, 3), along = eased;
    view.zoom = from.zoom + (camera->to.zoom - from.zoom) * eased;
    if (camera->lift > 0)
        along = smooth(smooth(eased));
    else if (fabs(camera->to.zoom - from.zoom) > 1e-6)
        along = (exp2(-view.zoom) - exp2(-from.zoom)) / (exp2(-camera->to.zoom) - exp2(-from.zoom));
    view.zoom = greater(MIN_ZOOM, view.zoom - camera->lift * 4 * eased * (1 - eased));
    view.center = (World){from.center.x + (view.center.x - from.center.x) * along,
                          from.center.y + (view.center.y - from.center.y) * along};
    return view;
}

double camera_arrival_ms(const Camera *camera)
{
    return camera->start_ms + camera->duration_ms;
}
