/* What a tile's bytes turn out to be: a picture, or vectors. */
#pragma once

#include "draw/tiles/image.h"
#include "draw/tiles/packing.h"

/* Both are NULL for a tile that does not exist. */
typedef struct {
    TileImage *image;
    GBytes *vectors; /* unpacked, but not yet decoded; may be empty */
} TileContent;

/* No bytes at all are a tile only where `expects_vectors`. On failure, `*fault` says what it is. */
bool tile_content_read(GBytes *data, Packing packing, bool expects_vectors, TileContent *content,
                       const char **fault);
void tile_content_clear(TileContent *content);
