/* Raster MBTiles files, opened read-only. */
#pragma once

#include "tiles/tile_id.h"

#include <glib.h>

typedef struct Mbtiles Mbtiles;

/* What a file says about itself. */
typedef struct {
    int min_zoom, max_zoom;
    char *attribution; /* the caller's to free; NULL if it has none */
} MbtilesInfo;

/* Fails on a file whose tiles cannot be shown. */
gboolean mbtiles_describe(const char *path, MbtilesInfo *info, GError **error);

Mbtiles *mbtiles_open(const char *path, GError **error);
void mbtiles_close(Mbtiles *file);
/* NULL if it has no such tile. */
GBytes *mbtiles_read(Mbtiles *file, TileId id);
