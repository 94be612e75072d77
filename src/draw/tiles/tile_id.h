/* A tile's place in the pyramid. */
#pragma once

#include <stdint.h>

typedef struct {
    int z, x, y; /* y counts from the north */
} TileId;

static inline int64_t tile_key(TileId id)
{
    return (int64_t)id.z << 56 | (int64_t)id.x << 28 | id.y;
}
