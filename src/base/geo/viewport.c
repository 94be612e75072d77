#include "base/geo/viewport.h"

#include <math.h>

#define EQUATOR_METERS 40075016.686

World world_from_lonlat(LonLat place)
{
    double lat = clamped(place.lat, -MAX_LATITUDE, MAX_LATITUDE) * M_PI / 180;
    return (World){(place.lon + 180) / 360, clamped(0.5 - atanh(sin(lat)) / (2 * M_PI), 0, 1)};
}

double longitude_wrapped(double lon)
{
    return lon >= -180 && lon < 180 ? lon : lon - 360 * floor((lon + 180) / 360);
}

LonLat lonlat_from_world(World world)
{
    double lat = atan(sinh((0.5 - clamped(world.y, 0, 1)) * 2 * M_PI)) * 180 / M_PI;
    return (LonLat){longitude_wrapped(world.x * 360 - 180), lat};
}

double viewport_world_px(Viewport view)
{
    return TILE_PX * exp2(view.zoom);
}

Pixel viewport_project(Viewport view, World world)
{
    double scale = viewport_world_px(view);
    return (Pixel){(world.x - view.center.x) * scale + view.size.w / 2,
                   (world.y - view.center.y) * scale + view.size.h / 2};
}

World viewport_unproject(Viewport view, Pixel pixel)
{
    double scale = viewport_world_px(view);
    return (World){view.center.x + (pixel.x - view.size.w / 2) / scale,
                   view.center.y + (pixel.y - view.size.h / 2) / scale};
}

WorldBox viewport_box(Viewport view, double margin_px)
{
    World first = viewport_unproject(view, (Pixel){-margin_px, -margin_px});
    World last =
        viewport_unproject(view, (Pixel){view.size.w + margin_px, view.size.h + margin_px});
    return (WorldBox){first.x, first.y, last.x, last.y};
}

double viewport_meters_per_px(Viewport view)
{
    return EQUATOR_METERS * cos(lonlat_from_world(view.center).lat * M_PI / 180) /
           viewport_world_px(view);
}

Viewport viewport_near(Viewport view, double x)
{
    view.center.x += round(x - view.center.x);
    return view;
}

Pixel viewport_convert(Viewport from, Viewport to, Pixel pixel)
{
    /* Staying in pixels keeps labels that touch from drifting into each other at deep zooms. */
    Pixel center = viewport_project(to, viewport_near(from, to.center.x).center);
    double factor = exp2(to.zoom - from.zoom);
    return (Pixel){center.x + (pixel.x - from.size.w / 2) * factor,
                   center.y + (pixel.y - from.size.h / 2) * factor};
}

Viewport viewport_zoomed_about(Viewport view, Pixel anchor, double zoom)
{
    World fixed = viewport_unproject(view, anchor);
    double factor = exp2(view.zoom - zoom);
    view.center = (World){fixed.x + (view.center.x - fixed.x) * factor,
                          fixed.y + (view.center.y - fixed.y) * factor};
    view.zoom = zoom;
    return view;
}

Viewport viewport_fitting(WorldBox box, Size size, int max_zoom)
{
    Viewport view = {{(box.west + box.east) / 2, (box.north + box.south) / 2}, max_zoom, size};
    while (view.zoom > MIN_ZOOM && ((box.east - box.west) * viewport_world_px(view) > size.w ||
                                    (box.south - box.north) * viewport_world_px(view) > size.h))
        view.zoom--;
    return view;
}

Viewport viewport_resized(Viewport view, Size size)
{
    double share = lesser(size.w / view.size.w, size.h / view.size.h);
    return (Viewport){view.center, clamped(view.zoom + log2(share), MIN_ZOOM, MAX_ZOOM), size};
}

bool world_boxes_meet(WorldBox a, WorldBox b)
{
    return a.south >= b.north && a.north <= b.south && a.west + ceil(b.west - a.east) <= b.east;
}
