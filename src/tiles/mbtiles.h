/* Raster MBTiles files, opened read-only. */
#pragma once

#include "tiles/source.h"

typedef struct Mbtiles Mbtiles;

/* Checks the file at `source->path`, and sets the source's zoom range and attribution. */
gboolean mbtiles_describe(TileSource *source, GError **error);

Mbtiles *mbtiles_open(const char *path, GError **error);
void mbtiles_close(Mbtiles *file);
/* NULL if it has no such tile. */
GBytes *mbtiles_read(Mbtiles *file, TileId id);
