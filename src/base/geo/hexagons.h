/* A grid of hexagons that all have the same area on the globe. They are regular at one latitude,
 * and the grid closes round the world. */
#pragma once

#include "base/geo/polygons.h"

typedef struct {
    int32_t columns;   /* round the world */
    double row_height; /* from one row to the next, as a difference of the sine of the latitude */
} HexagonGrid;

typedef struct {
    int32_t column, row;
} Hexagon;

/* The width is from side to side. */
HexagonGrid hexagon_grid_make(double width_m, double lat);
Hexagon hexagon_at(HexagonGrid grid, LonLat place);
/* As one more of the polygons, with no name. */
void hexagon_add_to(Polygons *polygons, HexagonGrid grid, Hexagon hexagon);
