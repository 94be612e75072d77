/* Fetched tiles in an SQLite file of bounded size, which several programs may share. It never
 * fails: a damaged file is made anew, and one that cannot be written just holds nothing. */
#pragma once

#include "base/timestamp.h"
#include "tiles/source.h"

#define TILE_CACHE_BYTES ((int64_t)256 << 20)
/* As a time of expiry: the tile may not be used before the server has confirmed it. */
#define ALWAYS_REVALIDATE 0

typedef struct {
    GBytes *data;
    char *etag, *last_modified; /* NULL where the server gave none */
    Timestamp expires;
} CachedTile;

typedef struct TileCache TileCache;

/* `source` tells one source's tiles from another's. Only a hash of it is stored. */
TileCache *tile_cache_open(const char *path, const char *source, int64_t max_bytes);
void tile_cache_close(TileCache *cache);

/* Counts as a use of the tile. */
bool tile_cache_get(TileCache *cache, TileId id, CachedTile *tile);
void tile_cache_put(TileCache *cache, TileId id, const CachedTile *tile);
void tile_cache_remove(TileCache *cache, TileId id);

void cached_tile_clear(CachedTile *tile);
