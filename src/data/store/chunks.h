/* The index by place and time. Points that lie close in both are packed into a chunk: one row of
 * `packed_N`, with its bounding box in the R*Tree `boxes_N`. A query then reads a few blobs rather
 * than thousands of rows, and the tree has a hundredth of the entries to load. */
#pragma once

#include "data/codec/text_list.h"
#include "data/store/chunk_packing.h"
#include "data/store/reader.h"

/* For reading chunks by their ids. It must be cleared before its transaction ends. */
typedef struct {
    sqlite3 *db;
    const Dataset *dataset;
    sqlite3_blob *entries, *texts; /* moving these costs far less than a statement for each chunk */
    uint8_t *bytes;
    size_t room;
} ChunkReader;

void chunk_reader_clear(ChunkReader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ChunkReader, chunk_reader_clear)
gboolean chunk_read(ChunkReader *reader, int64_t id, ChunkRange range, Chunk *chunk,
                    GError **error);
/* They last until the reader reads on. */
gboolean chunk_read_texts(ChunkReader *reader, int64_t id, TextList *texts, GError **error);

typedef void ChunkVisitor(const Chunk *chunk, void *data);

/* Visits the points in the box whose time or own end is in the range, a chunk's at once. Some that
 * have ended before it may be among them. */
gboolean chunks_visit(Store *store, const Dataset *dataset, WorldBox box, Timestamp from,
                      Timestamp to, ChunkVisitor *visit, void *data, GError **error);

ChunkBox chunk_box(WorldBox box);
