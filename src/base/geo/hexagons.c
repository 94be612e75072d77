#include "base/geo/hexagons.h"

#include "base/geo/drawn_area.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#define RADIAN (G_PI / 180)
/* Of the width of a regular hexagon: the distance between two rows of them. */
#define ROW_SHARE 0.8660254037844386
/* A row has at most three times as many cells as the next, so a cell has no more corners. */
enum { MOST_CORNERS = 32 };

HexagonGrid hexagon_grid_make(double width_m, double lon)
{
    double rows = round(90 / (ROW_SHARE * width_m / EARTH_RADIUS_M / RADIAN) - 0.5);
    return (HexagonGrid){lon, 90 / (rows + 0.5), (int32_t)rows};
}

typedef struct {
    double cells, shift; /* odd rows lie half a cell further east */
} Row;

static Row row_of(HexagonGrid grid, int32_t row)
{
    return (Row){
        greater(3, round(360 * ROW_SHARE / grid.row_height * cos(row * grid.row_height * RADIAN))),
        row % 2 ? 0.5 : 0};
}

/* In cells, of which the middles are whole numbers. `east` is in degrees from the grid's meridian.
 */
static double along(Row row, double east)
{
    return east / 360 * row.cells - row.shift;
}

static double east_of(Row row, double cells)
{
    return (cells + row.shift) / row.cells * 360;
}

/* 1 at the middle of a cell, and 0 at its sides. */
static double peak(Row row, double east)
{
    return 1 - 2 * fabs(along(row, east) - round(along(row, east)));
}

/* Between that row and the one north of it. Each pushes it away with the middles of its cells. */
static double border_lat(HexagonGrid grid, int32_t row, double east)
{
    if (row >= grid.last_row || row < -grid.last_row)
        return row < 0 ? -90 : 90;
    return grid.row_height *
           (row + 0.5 + (peak(row_of(grid, row), east) - peak(row_of(grid, row + 1), east)) / 6);
}

Hexagon hexagon_at(HexagonGrid grid, LonLat place)
{
    double east = clamped(place.lon, -360, 360) - grid.lon + 720, lat = clamped(place.lat, -90, 90);
    int32_t south =
                (int32_t)clamped(floor(lat / grid.row_height), -grid.last_row, grid.last_row - 1),
            number = south + (lat >= border_lat(grid, south, east));
    Row row = row_of(grid, number);
    return (Hexagon){(int32_t)fmod(round(along(row, east)), row.cells), number};
}

/* From west to east, with a corner wherever either row has a middle or a side. Returns how many. */
static int follow_border(HexagonGrid grid, Hexagon hexagon, int32_t other_row, LonLat *corners)
{
    Row own = row_of(grid, hexagon.row),
        other = row_of(grid, CLAMP(other_row, -grid.last_row, grid.last_row));
    double easts[MOST_CORNERS / 2];
    int count = 0;
    for (; count < 3; count++)
        easts[count] = east_of(own, hexagon.column + (count - 1) / 2.0);
    /* Corners that all but coincide would only be more to draw. */
    for (int64_t half = (int64_t)ceil(2 * along(other, easts[0]) + 0.01);
         count < MOST_CORNERS / 2 && (double)half < 2 * along(other, easts[2]) - 0.01; half++)
        easts[count++] = east_of(other, (double)half / 2);
    doubles_sort(easts, (size_t)count);
    for (int i = 0; i < count; i++)
        corners[i] =
            (LonLat){grid.lon + easts[i], border_lat(grid, MIN(hexagon.row, other_row), easts[i])};
    return count;
}

void hexagon_add_to(Polygons *polygons, HexagonGrid grid, Hexagon hexagon)
{
    LonLat corners[MOST_CORNERS], northern[MOST_CORNERS / 2];
    int count = follow_border(grid, hexagon, hexagon.row - 1, corners);
    for (int i = follow_border(grid, hexagon, hexagon.row + 1, northern); i-- > 0;)
        corners[count++] = northern[i];
    polygons_add_ring(polygons, corners, (size_t)count, false);
    bool is_added G_GNUC_UNUSED = polygons_end_one(polygons);
    assert(is_added);
}
