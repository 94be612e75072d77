/* MBTiles files, opened read-only. */
#pragma once

#include "draw/tiles/source.h"

#include <glib.h>

typedef struct Mbtiles Mbtiles;

Mbtiles *mbtiles_open(const char *path, GError **error);
void mbtiles_close(Mbtiles *file);
/* Fails on a file whose tiles cannot be shown. */
gboolean mbtiles_describe(Mbtiles *file, TileSource *source, GError **error);
/* NULL if it has no such tile, or if it cannot be read, in which case `*fault` is set. */
GBytes *mbtiles_read(Mbtiles *file, TileId id, const char **fault);
