/* A grid of hexagons that have about the same area and width all over the globe. It has rows along
 * the parallels, with fewer cells towards the poles. So it is regular near one meridian, and
 * further off some of its cells are more like bricks. */
#pragma once

#include "base/geo/polygons.h"

typedef struct {
    double lon;        /* of that meridian */
    double row_height; /* in degrees */
    int32_t last_row;  /* which reaches the pole; row 0 is on the equator */
} HexagonGrid;

typedef struct {
    int32_t column, row;
} Hexagon;

/* The width is from side to side. */
HexagonGrid hexagon_grid_make(double width_m, double lon);
Hexagon hexagon_at(HexagonGrid grid, LonLat place);
/* As one more of the polygons, with no name. */
void hexagon_add_to(Polygons *polygons, HexagonGrid grid, Hexagon hexagon);
