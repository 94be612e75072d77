/* Fetched tiles in an SQLite file of bounded size, which several programs may share. It never
 * fails: a damaged file is made anew, and one that cannot be written just holds nothing. */
#pragma once

#include "base/net/response.h"
#include "base/timestamp.h"
#include "draw/tiles/source.h"

#define TILE_CACHE_BYTES ((int64_t)256 << 20)

typedef struct TileCache TileCache;

/* `source` tells one source's tiles from another's. Only a hash of it is stored. */
TileCache *tile_cache_open(const char *path, const char *source, int64_t max_bytes);
void tile_cache_close(TileCache *cache);

/* Counts as a use of the tile. */
bool tile_cache_get(TileCache *cache, TileId id, HttpBody *tile);
void tile_cache_put(TileCache *cache, TileId id, const HttpBody *tile);
void tile_cache_remove(TileCache *cache, TileId id);

/* Until when the host has asked to be left alone; 0 if it has not. */
Timestamp tile_cache_pause_of(TileCache *cache, const char *host);
void tile_cache_set_pause(TileCache *cache, const char *host, Timestamp until);
