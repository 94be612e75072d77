/* Compressed tiles and directories. */
#pragma once

#include <glib.h>

/* The numbers are those of PMTiles. */
typedef enum { PACKING_UNKNOWN, PACKING_NONE, PACKING_GZIP, PACKING_BROTLI, PACKING_ZSTD } Packing;

enum { MAX_UNPACKED_TILE_BYTES = 16 << 20 };

/* Gzip and zstd are also known by their first bytes. NULL if it is damaged, or past the limit. */
GBytes *packing_undo(GBytes *data, Packing packing);
