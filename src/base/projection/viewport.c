#include "base/projection/viewport.h"

#include "base/geo/drawn_area.h"

/* By which a scale bar may be off anywhere in the view. */
#define SCALE_TOLERANCE 0.15

double viewport_world_px(Viewport view)
{
    return TILE_PX * exp2(view.zoom) * (view.projection ? view.projection->magnification : 1);
}

double viewport_plane_zoom(Viewport view)
{
    return view.zoom + (view.projection ? log2(view.projection->magnification) : 0);
}

Pixel viewport_project(Viewport view, Plane point)
{
    double scale = viewport_world_px(view);
    return (Pixel){(point.x - view.center.x) * scale + view.size.w / 2,
                   (point.y - view.center.y) * scale + view.size.h / 2};
}

Plane viewport_unproject(Viewport view, Pixel pixel)
{
    double scale = viewport_world_px(view);
    return (Plane){view.center.x + (pixel.x - view.size.w / 2) / scale,
                   view.center.y + (pixel.y - view.size.h / 2) / scale};
}

PlaneBox viewport_box(Viewport view, double margin_px)
{
    Plane first = viewport_unproject(view, (Pixel){-margin_px, -margin_px});
    Plane last =
        viewport_unproject(view, (Pixel){view.size.w + margin_px, view.size.h + margin_px});
    return (PlaneBox){first.x, first.y, last.x, last.y};
}

WorldBox viewport_world_box(Viewport view, double margin_px)
{
    return projection_box_in_world(view.projection, viewport_box(view, margin_px));
}

ProjectionTable *viewport_table(Viewport view)
{
    return projection_table_get(view.projection, viewport_world_box(view, 0),
                                1 / viewport_world_px(view));
}

bool viewport_find(Viewport view, World place, Pixel *pixel)
{
    Projected own = projection_apply(view.projection, place);
    *pixel = viewport_project(viewport_near(view, own.at.x), own.at);
    return own.side != NOT_SHOWN;
}

Pixel viewport_pixel_near(Viewport view, LonLat place)
{
    Plane point = projection_nearest_point(view.projection, place);
    return viewport_project(viewport_near(view, point.x), point);
}

LonLat viewport_place_near(Viewport view, Pixel pixel)
{
    return projection_nearest_place(view.projection, viewport_unproject(view, pixel));
}

/* From that pixel to a neighbour; NaN if either shows no place. */
static double meters_to(Viewport view, Pixel pixel, Pixel step)
{
    LonLat from, to;
    return projection_invert(view.projection, viewport_unproject(view, pixel), &from) &&
                   projection_invert(
                       view.projection,
                       viewport_unproject(view, (Pixel){pixel.x + step.x, pixel.y + step.y}), &to)
               ? distance_m(from, to)
               : NAN;
}

double viewport_meters_per_px(Viewport view)
{
    static const Pixel STEPS[] = {{1, 0}, {0, 1}, {M_SQRT1_2, M_SQRT1_2}, {M_SQRT1_2, -M_SQRT1_2}};
    Pixel middle = {view.size.w / 2, view.size.h / 2};
    double meters =
        view.projection
            ? sqrt(meters_to(view, middle, STEPS[0]) * meters_to(view, middle, STEPS[1]))
            : EQUATOR_METERS * cos(lonlat_from_world(view.center).lat * M_PI / 180) /
                  viewport_world_px(view);
    for (int i = 1; view.projection && i < view.projection->part_count; i++) {
        if (world_boxes_meet(viewport_box(view, 0), view.projection->parts[i].frame))
            return NAN;
    }
    for (int i = 0; i < 9 * 4; i++) {
        int column = i % 3 - 1, row = i / 3 % 3 - 1;
        Pixel at = {middle.x * (1 + 0.8 * column), middle.y * (1 + 0.8 * row)};
        if (!(fabs(meters_to(view, at, STEPS[i / 9]) / meters - 1) <= SCALE_TOLERANCE))
            return NAN;
    }
    return meters;
}

Viewport viewport_near(Viewport view, double x)
{
    view.center.x += view.projection ? 0 : round(x - view.center.x);
    return view;
}

Viewport viewport_reprojected(Viewport view, const Projection *projection, Plane anchor)
{
    if (view.projection == projection)
        return view;
    Viewport other = {
        projection_nearest_point(projection, projection_nearest_place(view.projection, anchor)),
        view.zoom, view.size, projection};
    Pixel at = viewport_project(view, anchor);
    other.center = viewport_unproject(other, (Pixel){view.size.w - at.x, view.size.h - at.y});
    return other;
}

Pixel viewport_convert(Viewport from, Viewport to, Pixel pixel)
{
    to = viewport_reprojected(to, from.projection, to.center);
    /* Staying in pixels keeps labels that touch from drifting into each other at deep zooms. */
    Pixel center = viewport_project(to, viewport_near(from, to.center.x).center);
    double factor = exp2(to.zoom - from.zoom);
    return (Pixel){center.x + (pixel.x - from.size.w / 2) * factor,
                   center.y + (pixel.y - from.size.h / 2) * factor};
}

Viewport viewport_zoomed_about(Viewport view, Pixel anchor, double zoom)
{
    Plane fixed = viewport_unproject(view, anchor);
    double factor = exp2(view.zoom - zoom);
    view.center = (Plane){fixed.x + (view.center.x - fixed.x) * factor,
                          fixed.y + (view.center.y - fixed.y) * factor};
    view.zoom = zoom;
    return view;
}

Viewport viewport_fitting(const Projection *projection, PlaneBox box, Size size, int max_zoom)
{
    Viewport view = {world_box_middle(box), max_zoom, size, projection};
    while (view.zoom > MIN_ZOOM && ((box.east - box.west) * viewport_world_px(view) > size.w ||
                                    (box.south - box.north) * viewport_world_px(view) > size.h))
        view.zoom--;
    return view;
}

Viewport viewport_part(Viewport view, Rect part)
{
    return (Viewport){
        viewport_unproject(view, rect_center(part)), view.zoom, {part.w, part.h}, view.projection};
}

Viewport viewport_resized(Viewport view, Size size)
{
    double share = lesser(size.w / view.size.w, size.h / view.size.h);
    return (Viewport){view.center, clamped(view.zoom + log2(share), MIN_ZOOM, MAX_ZOOM), size,
                      view.projection};
}
