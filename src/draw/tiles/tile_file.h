/* Tiles in a file of the user's: MBTiles or PMTiles, told apart by its content. */
#pragma once

#include "draw/tiles/content.h"
#include "draw/tiles/source.h"

typedef struct TileFile TileFile;

/* Fills in what the source's file says of itself. Fails on one whose tiles cannot be shown. */
TileFile *tile_file_open(TileSource *source, GError **error);
void tile_file_close(TileFile *file);
/* Whether another has taken its place, or it has been written to. */
bool tile_file_has_changed(const TileFile *file);
/* `*fault` is NULL unless the tile is there but is no use. */
TileContent tile_file_read(TileFile *file, TileId id, const char **fault);

/* As `tile_source_new`, and a file is checked and says what it holds. */
TileSource *tile_source_open(const char *spec, GError **error);
