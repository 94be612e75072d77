#include "base/projection/fitting.h"

#include "base/geo/drawn_area.h"

#include <glib.h>

/* In degrees from its middle: further out, a local map bends shapes more than a world map does. */
#define LOCAL_RADIUS 62.0
/* A box with more longitudes than this, wholly beyond that latitude, lies round a pole. */
#define POLAR_WIDTH 150.0
#define POLAR_LAT 40.0

#define PACIFIC_LON 150

static Region region_of(WorldBox box)
{
    LonLat first = lonlat_beyond_square((World){box.west, box.north}),
           last = lonlat_beyond_square((World){box.east, box.south});
    return (Region){first.lon, last.lat, last.lon, first.lat};
}

static LonLat middle_of(Region region)
{
    bool is_polar = region.east - region.west > POLAR_WIDTH &&
                    (region.south > POLAR_LAT || region.north < -POLAR_LAT);
    double lat = (region.south + region.north) / 2;
    return (LonLat){is_polar && region.east - region.west > 270 ? 0
                                                                : (region.west + region.east) / 2,
                    is_polar ? copysign(90, lat) : lat};
}

/* In degrees. */
static double radius_of(Region region)
{
    double meters = 0;
    for (int corner = 0; corner < 4; corner++)
        meters = greater(meters, distance_m(middle_of(region),
                                            (LonLat){corner & 1 ? region.east : region.west,
                                                     corner & 2 ? region.north : region.south}));
    return meters / EQUATOR_METERS * 360;
}

/* In whole degrees, or fives of them, so that a few more rows seldom move it. */
ProjectionName projection_local_for(WorldBox box)
{
    LonLat middle = middle_of(region_of(box));
    double step = radius_of(region_of(box)) > 20 ? 5 : 1;
    ProjectionName name;
    g_snprintf(name.text, sizeof name.text, "local:%ld,%ld",
               lround(longitude_wrapped(step * round(middle.lon / step))),
               lround(step * round(middle.lat / step)));
    return name;
}

ProjectionName projection_suiting(WorldBox box)
{
    Region region = region_of(box);
    LonLat middle = middle_of(region);
    double width = region.east - region.west,
           longer = greater(width * cos((region.south + region.north) / 2 * G_PI / 180),
                            region.north - region.south);
    /* Near a pole, Mercator does harm at any size. */
    if (longer / 360 * EQUATOR_METERS <= MERCATOR_BELOW_METERS &&
        greater(-region.south, region.north) < MAX_LATITUDE - 0.01)
        return (ProjectionName){"mercator"};
    if (radius_of(region) <= LOCAL_RADIUS && (width <= POLAR_WIDTH || fabs(middle.lat) == 90))
        return projection_local_for(box);
    ProjectionName name = {"equal-earth"};
    bool is_cut = floor(box.west) != floor(box.east - 1e-9);
    /* The usual map of the Pacific is cut in the Atlantic. Any other would cut a continent. */
    bool fits_pacific = longitude_wrapped(region.west - PACIFIC_LON) + width <= 180;
    if (is_cut && fits_pacific)
        g_snprintf(name.text, sizeof name.text, "equal-earth:%d", PACIFIC_LON);
    return name;
}
