/* The index by place and time. Points that lie close in both are packed into a chunk: one row of
 * `packed_N`, with its bounding box in the R*Tree `boxes_N`. A query then reads a few blobs rather
 * than thousands of rows, and the tree has a hundredth of the entries to load. */
#pragma once

#include "store/chunk_packing.h"
#include "store/reader.h"

typedef void ChunkVisitor(const Chunk *chunk, void *data);

/* Visits the points in the box whose time or own end is in the range, a chunk's at once. Some that
 * have ended before it may be among them. */
gboolean chunks_visit(Store *store, const Dataset *dataset, WorldBox box, Timestamp from,
                      Timestamp to, ChunkVisitor *visit, void *data, GError **error);

ChunkBox chunk_box(WorldBox box);
