/* The index of a PMTiles archive. It reads nothing itself, but says which bytes it needs. */
#pragma once

#include "base/geo/world.h"
#include "draw/tiles/packing.h"
#include "draw/tiles/tile_id.h"

#include <stdbool.h>

/* The header and the first directory lie within so many bytes. */
enum { PMTILES_START_BYTES = 16384 };

typedef struct {
    uint64_t offset, length;
} ByteRange;

typedef struct {
    ByteRange metadata, leaves, tiles;
    Packing index_packing, tile_packing;
    bool is_vector;
    int min_zoom, max_zoom;
    Region bounds;
} PmtilesHeader;

typedef struct Pmtiles Pmtiles;

/* From the archive's first bytes. NULL, and in `*fault` why, if they are no use. */
Pmtiles *pmtiles_new(GBytes *start, const char **fault);
void pmtiles_free(Pmtiles *archive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pmtiles, pmtiles_free)
const PmtilesHeader *pmtiles_header(const Pmtiles *archive);

typedef enum { TILE_IS_AT, TILE_IS_ABSENT, TILE_NEEDS_DIRECTORY, TILE_IS_DAMAGED } TileWhereabouts;

/* `*range` is that of the tile, or of the directory that is needed to find it. */
TileWhereabouts pmtiles_locate(Pmtiles *archive, TileId id, ByteRange *range);
/* `bytes` is NULL if they cannot be had; its tiles are then damaged. */
void pmtiles_add_directory(Pmtiles *archive, ByteRange range, GBytes *bytes);

uint64_t pmtiles_tile_number(TileId id);
