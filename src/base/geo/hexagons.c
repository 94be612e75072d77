#include "base/geo/hexagons.h"

#include "base/geo/drawn_area.h"

#include <assert.h>
#include <math.h>

#define RADIAN (G_PI / 180)
/* An edge is straight in the grid's plane, and not in degrees. */
#define STRAIGHT_ENOUGH 0.004
enum { MOST_PIECES = 6 };

HexagonGrid hexagon_grid_make(double width_m, double lat)
{
    double shrink = cos(lat * RADIAN),
           columns = greater(3, round(2 * G_PI * EARTH_RADIUS_M * shrink / width_m));
    return (HexagonGrid){(int32_t)columns, sqrt(3) * G_PI / columns * shrink * shrink};
}

/* In the grid's plane a hexagon is 1 wide, and odd rows lie half a hexagon further east. */
Hexagon hexagon_at(HexagonGrid grid, LonLat place)
{
    double x = (clamped(place.lon, -360, 360) + 540) / 360 * grid.columns,
           y = sin(clamped(place.lat, -89.999, 89.999) * RADIAN) / grid.row_height,
           least = INFINITY;
    Hexagon nearest = {0};
    for (int32_t row = (int32_t)floor(y); row <= (int32_t)floor(y) + 1; row++) {
        double shift = row % 2 ? 0.5 : 0, column = round(x - shift), across = x - shift - column,
               distance = across * across + 0.75 * (y - row) * (y - row);
        if (distance < least)
            nearest = (Hexagon){(int32_t)((int64_t)column % grid.columns), row};
        least = lesser(least, distance);
    }
    return nearest;
}

void hexagon_add_to(Polygons *polygons, HexagonGrid grid, Hexagon hexagon)
{
    static const Pixel CORNERS[] = {{0, 2},     {0.5, 1},  {0.5, -1}, {0, -2},
                                    {-0.5, -1}, {-0.5, 1}, {0, 2}};
    LonLat places[6 * MOST_PIECES];
    int pieces = (int)lesser(MOST_PIECES, 1 + grid.row_height / STRAIGHT_ENOUGH), count = 0;
    for (const Pixel *corner = CORNERS; corner < CORNERS + 6; corner++) {
        for (int i = 0; i < pieces; i++) {
            double x = hexagon.column + (hexagon.row % 2 ? 0.5 : 0) + corner->x +
                       (corner[1].x - corner->x) * i / pieces,
                   y = hexagon.row + (corner->y + (corner[1].y - corner->y) * i / pieces) / 3;
            places[count++] = (LonLat){x / grid.columns * 360 - 180,
                                       asin(clamped(y * grid.row_height, -1, 1)) / RADIAN};
        }
    }
    polygons_add_ring(polygons, places, (size_t)count, false);
    bool is_added G_GNUC_UNUSED = polygons_end_one(polygons);
    assert(is_added);
}
