/* A thread that gets and decodes the tiles of one source. */
#pragma once

#include "draw/tiles/mailbox.h"

typedef struct TileLoader TileLoader;

/* `wake` is called from the loader's thread, and may be NULL. */
TileLoader *tile_loader_new(const TileSource *source, bool high_density, const char *cache_path,
                            void (*wake)(void));
void tile_loader_free(TileLoader *loader);

/* All the tiles in view, most urgent first. Replaces the last list. */
void tile_loader_request(TileLoader *loader, const WantedTile *requested, size_t count);

/* For collecting tiles and news. */
Mailbox *tile_loader_mailbox(TileLoader *loader);

char *tile_cache_default_path(void);
