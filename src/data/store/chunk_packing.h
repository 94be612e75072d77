/* How a chunk's entries are kept in the store. */
#pragma once

#include "data/codec/integers.h"
#include "data/store/chunk_entry.h"

/* A chunk's entries, each member in as few bits as it needs there. Safe to call from any thread. */
void chunk_pack(const ChunkEntry *entries, size_t count, GByteArray *out);

/* A box in the entries' units. Unsigned subtraction makes it wrap as the world does. */
typedef struct {
    uint32_t west, width, north, south;
} ChunkBox;

static inline bool chunk_box_contains(ChunkBox box, const ChunkEntry *entry)
{
    return (uint32_t)(entry->x - box.west) <= box.width && entry->y >= box.north &&
           entry->y <= box.south;
}

/* The entries that are worth unpacking. Those that come before `from` may be among them, as some
 * have an end of their own. */
typedef struct {
    ChunkBox box;
    Timestamp from, to;
} ChunkRange;

#define WHOLE_CHUNK ((ChunkRange){{0, UINT32_MAX, 0, UINT32_MAX}, INT64_MIN, INT64_MAX})

typedef struct {
    int64_t id;
    size_t count;
    ChunkEntry entries[CHUNK_POINTS];
    uint8_t indices[CHUNK_POINTS]; /* of each among all of the chunk's */
} Chunk;

/* All but the id. False if it is damaged. Eight bytes beyond the cursor's end must be readable. */
bool chunk_unpack(ByteCursor bytes, ChunkRange range, Chunk *chunk);
