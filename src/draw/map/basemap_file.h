/* The paths of the built-in map. scripts/data/basemap.py makes them and describes their format. */
#pragma once

#include "base/projection/projection.h"

#include <stddef.h>
#include <stdint.h>

typedef enum {
    GROUND_LAND,
    GROUND_LAKE,
    GROUND_RIVER,
    GROUND_INNER_BORDER,
    GROUND_BORDER,
    GROUND_DISPUTED_BORDER,
    GROUND_LAYERS
} GroundLayer;

typedef struct {
    uint8_t layer, min_zoom, max_zoom;
    uint8_t cells; /* along one side of the world */
    uint16_t column, row;
    uint16_t left, top, right, bottom; /* within the cell, as its points are */
    uint32_t first_point, point_count;
} GroundPath;

typedef struct {
    uint16_t x, y;
} CellPoint;

typedef struct {
    const GroundPath *paths; /* by layer */
    size_t count;
    const CellPoint *points;
} BasemapFile;

BasemapFile basemap_file(void);
/* The same with only one layer's paths. */
BasemapFile basemap_layer(GroundLayer layer);

static inline World ground_point(const GroundPath *path, CellPoint point)
{
    return (World){(path->column + point.x / (double)UINT16_MAX) / path->cells,
                   (path->row + point.y / (double)UINT16_MAX) / path->cells};
}
