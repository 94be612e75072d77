/* Decoding a tile. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_TILE_BYTES = 4 << 20, MAX_TILE_PX = 1024 };

typedef struct {
    int size_px;
    bool opaque;
    uint32_t pixels[]; /* premultiplied ARGB, as cairo has them */
} TileImage;

/* Takes whole, square PNG, JPEG and WebP images within the limits. Otherwise gives NULL, and in
 * `*fault` what the data is instead. Free with g_free. */
TileImage *tile_image_decode(GBytes *data, const char **fault);
