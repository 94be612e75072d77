/* How a chunk is kept in the store. */
#pragma once

#include "store/chunk_entry.h"
#include "store/sql.h"

/* A chunk's entries, each member in as few bits as it needs there. Safe to call from any thread. */
void chunk_pack(const ChunkEntry *entries, size_t count, GByteArray *out);
/* Out of a statement's column. Returns their number; 0 if they are damaged. */
size_t chunk_unpack(Statement *chunk, int column, ChunkEntry entries[CHUNK_POINTS]);
/* A chunk's texts are compressed, each ended by a zero byte. NULL if they are damaged. */
char *chunk_unpack_texts(Statement *chunk, int column, size_t *size);
