/* Web Mercator, and the part of it that a window shows. */
#pragma once

#include "base/geo/rect.h"

typedef struct {
    double lon, lat;
} LonLat;

/* In degrees. */
typedef struct {
    double west, south, east, north;
} Region;

static inline bool region_contains(Region region, LonLat place)
{
    return place.lon >= region.west && place.lon <= region.east && place.lat >= region.south &&
           place.lat <= region.north;
}

/* The world is the unit square: x grows east from the antimeridian, y south from 85.05° N. */
typedef struct {
    double x, y;
} World;

/* `west` and `east` may lie outside 0..1, as the world repeats. */
typedef struct {
    double west, north, east, south;
} WorldBox;

/* Also across the antimeridian, and in other copies of the world. Touching counts. */
bool world_boxes_meet(WorldBox a, WorldBox b);

typedef struct {
    World center;
    double zoom; /* the world is 256 × 2^zoom pixels wide */
    Size size;
} Viewport;

enum { MIN_ZOOM = 0, MAX_ZOOM = 20, TILE_PX = 256 };
#define MAX_LATITUDE 85.0511287798066

/* Latitudes beyond the projection's end land on its edge. */
World world_from_lonlat(LonLat place);
/* The longitude comes out in [-180, 180). */
LonLat lonlat_from_world(World world);
double longitude_wrapped(double lon);

double viewport_world_px(Viewport view);
/* Neither wraps: a pixel left of the antimeridian has a negative x in the world. */
Pixel viewport_project(Viewport view, World world);
World viewport_unproject(Viewport view, Pixel pixel);
WorldBox viewport_box(Viewport view, double margin_px);
double viewport_meters_per_px(Viewport view);

/* The same view, in the repetition of the world whose centre is nearest to `x`. */
Viewport viewport_near(Viewport view, double x);
/* Where a pixel of one view lies in another, taking the shorter way round the world. */
Pixel viewport_convert(Viewport from, Viewport to, Pixel pixel);
/* The view at another zoom in which `anchor` stays where it is. */
Viewport viewport_zoomed_about(Viewport view, Pixel anchor, double zoom);
/* The closest view of another size that shows all that this one does. */
Viewport viewport_resized(Viewport view, Size size);
/* The closest whole zoom, up to `max_zoom`, that shows all of `box`. */
Viewport viewport_fitting(WorldBox box, Size size, int max_zoom);
