/* Adds points to the index by place and time, and takes them out. */
#pragma once

#include "data/store/chunk_packing.h"
#include "data/store/dataset.h"
#include "data/store/sql.h"

typedef struct ChunkWriter ChunkWriter;

/* Creates both tables if need be. A last chunk that has room is filled up. */
ChunkWriter *chunk_writer_new(sqlite3 *db, const Dataset *dataset, GError **error);
/* Takes a stored row out of its chunk. Not after the first `chunk_writer_add`. */
gboolean chunk_writer_remove(ChunkWriter *writer, ChunkEntry entry, GError **error);
gboolean chunk_writer_add(ChunkWriter *writer, ChunkEntry entry, const char *text, GError **error);
gboolean chunk_writer_flush(ChunkWriter *writer, GError **error);
void chunk_writer_free(ChunkWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ChunkWriter, chunk_writer_free)
