/* The index by place and time. Points that lie close in both are packed into a chunk: one row of
 * `packed_N`, with its bounding box in the R*Tree `boxes_N`. A query then reads a few blobs rather
 * than thousands of rows, and the tree has a hundredth of the entries to load. */
#pragma once

#include "store/chunk_packing.h"
#include "store/reader.h"

typedef void ChunkVisitor(int64_t chunk, const ChunkEntry *entries, size_t count, void *data);

/* Visits each chunk that may have a point in the box whose time or own end is in the range. */
gboolean chunks_visit(Store *store, const Dataset *dataset, WorldBox box, Timestamp from,
                      Timestamp to, ChunkVisitor *visit, void *data, GError **error);

/* A box in the entries' units. Unsigned subtraction makes it wrap as the world does. */
typedef struct {
    uint32_t west, width, north, south;
} ChunkBox;

ChunkBox chunk_box(WorldBox box);

static inline bool chunk_box_contains(ChunkBox box, const ChunkEntry *entry)
{
    return (uint32_t)(entry->x - box.west) <= box.width && entry->y >= box.north &&
           entry->y <= box.south;
}
