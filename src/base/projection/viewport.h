/* The part of a projection's plane that a window shows. */
#pragma once

#include "base/projection/projection.h"
#include "base/projection/table.h"

typedef struct {
    Plane center;
    double zoom; /* Mercator's world is 256 × 2^zoom pixels wide */
    Size size;
    const Projection *projection;
} Viewport;

enum { MIN_ZOOM = 0, MAX_ZOOM = 20, TILE_PX = 256 };

/* The side of the plane's square. */
double viewport_world_px(Viewport view);
/* The zoom at which Mercator's square is as large. */
double viewport_plane_zoom(Viewport view);
/* Neither wraps: in Mercator, a pixel left of the antimeridian has a negative x. */
Pixel viewport_project(Viewport view, Plane point);
Plane viewport_unproject(Viewport view, Pixel pixel);
PlaneBox viewport_box(Viewport view, double margin_px);
/* It has all places in that box, and may have more unless the view is Mercator's. */
WorldBox viewport_world_box(Viewport view, double margin_px);

/* A reference, or NULL for Mercator. */
ProjectionTable *viewport_table(Viewport view);

/* Of the place's repetition that is nearest to the centre. False if it is not shown. */
bool viewport_find(Viewport view, World place, Pixel *pixel);
/* The same, but of the nearest place that is shown. */
Pixel viewport_pixel_near(Viewport view, LonLat place);
/* The place at that pixel, or the nearest to it. */
LonLat viewport_place_near(Viewport view, Pixel pixel);

/* How often something that reaches from `west` to `east` in the plane is to be drawn, to be seen in
 * the box wherever it lies: each copy is so many squares further east. */
typedef struct {
    int first, last;
} Copies;

static inline Copies copies_in(bool repeats, PlaneBox seen, double west, double east)
{
    if (!repeats)
        return (Copies){0, east >= seen.west && west <= seen.east ? 0 : -1};
    return (Copies){(int)ceil(seen.west - east), (int)floor(seen.east - west)};
}

/* NaN if that is not about the same all over the view and in all directions. */
double viewport_meters_per_px(Viewport view);

/* The same view, in the repetition of the world whose centre is nearest to `x`. */
Viewport viewport_near(Viewport view, double x);
/* The view in another projection that has the place at `anchor` on the same pixel. */
Viewport viewport_reprojected(Viewport view, const Projection *projection, Plane anchor);
/* Where a pixel of one view lies in another, taking the shorter way round the world. Between two
 * projections, that is only true at the centre of `to`. */
Pixel viewport_convert(Viewport from, Viewport to, Pixel pixel);
/* The view at another zoom in which `anchor` stays where it is. */
Viewport viewport_zoomed_about(Viewport view, Pixel anchor, double zoom);
/* What it shows in a part of itself. */
Viewport viewport_part(Viewport view, Rect part);
/* The closest view of another size that shows all that this one does. */
Viewport viewport_resized(Viewport view, Size size);
/* The closest whole zoom, up to `max_zoom`, that shows all of `box`. */
Viewport viewport_fitting(const Projection *projection, PlaneBox box, Size size, int max_zoom);
