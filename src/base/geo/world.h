/* Places in degrees, and in Web Mercator's square, in which the store and all shapes keep them. */
#pragma once

#include "base/geo/rect.h"

#include <math.h>

#define EQUATOR_METERS 40075016.686
#define MAX_LATITUDE 85.0511287798066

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

#define WHOLE_WORLD ((WorldBox){0, 0, 1, 1})
/* A box that `world_box_with` starts from. */
#define EMPTY_BOX ((WorldBox){INFINITY, INFINITY, -INFINITY, -INFINITY})
/* A polygon reaches so far beyond the square: to about a kilometre from a pole. */
#define POLAR_REACH 0.99

/* Latitudes beyond the square land on its edge. */
World world_from_lonlat(LonLat place);
/* The longitude comes out in [-180, 180). */
LonLat lonlat_from_world(World world);
/* Both go on beyond the square, for the projections that show the poles. Neither wraps. */
World world_beyond_square(LonLat place);
LonLat lonlat_beyond_square(World world);
double longitude_wrapped(double lon);

/* Its east may lie beyond 180°. */
WorldBox world_box_of_region(Region region);

/* Also across the antimeridian, and in other copies of the world. Touching counts. */
bool world_boxes_meet(WorldBox a, WorldBox b);

/* These take no copies of the world into account. */
static inline bool world_box_contains(WorldBox box, World point)
{
    return point.x >= box.west && point.x <= box.east && point.y >= box.north &&
           point.y <= box.south;
}

static inline WorldBox world_box_with(WorldBox box, World point)
{
    return (WorldBox){lesser(box.west, point.x), lesser(box.north, point.y),
                      greater(box.east, point.x), greater(box.south, point.y)};
}

static inline WorldBox world_box_intersection(WorldBox a, WorldBox b)
{
    return (WorldBox){greater(a.west, b.west), greater(a.north, b.north), lesser(a.east, b.east),
                      lesser(a.south, b.south)};
}

static inline World world_box_middle(WorldBox box)
{
    return (World){(box.west + box.east) / 2, (box.north + box.south) / 2};
}

static inline World world_between(World from, World to, double share)
{
    return (World){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}
