#include "base/geo/world.h"

/* A centimetre from the pole, which itself lies infinitely far from the square. */
#define NEAREST_TO_A_POLE 89.9999999

World world_from_lonlat(LonLat place)
{
    double lat = clamped(place.lat, -MAX_LATITUDE, MAX_LATITUDE) * M_PI / 180;
    return (World){(place.lon + 180) / 360, clamped(0.5 - atanh(sin(lat)) / (2 * M_PI), 0, 1)};
}

LonLat lonlat_from_world(World world)
{
    LonLat place = lonlat_beyond_square((World){world.x, clamped(world.y, 0, 1)});
    return (LonLat){longitude_wrapped(place.lon), place.lat};
}

World world_beyond_square(LonLat place)
{
    if (fabs(place.lat) <= MAX_LATITUDE)
        return world_from_lonlat(place);
    double lat = clamped(place.lat, -NEAREST_TO_A_POLE, NEAREST_TO_A_POLE) * M_PI / 180;
    return (World){(place.lon + 180) / 360, 0.5 - asinh(tan(lat)) / (2 * M_PI)};
}

LonLat lonlat_beyond_square(World world)
{
    return (LonLat){world.x * 360 - 180, atan(sinh((0.5 - world.y) * 2 * M_PI)) * 180 / M_PI};
}

double longitude_wrapped(double lon)
{
    return lon >= -180 && lon < 180 ? lon : lon - 360 * floor((lon + 180) / 360);
}

WorldBox world_box_of_region(Region region)
{
    World first = world_beyond_square((LonLat){region.west, region.north}),
          last = world_beyond_square((LonLat){region.east, region.south});
    return (WorldBox){first.x, first.y, last.x, last.y};
}

bool world_boxes_meet(WorldBox a, WorldBox b)
{
    return a.south >= b.north && a.north <= b.south && a.west + ceil(b.west - a.east) <= b.east;
}
