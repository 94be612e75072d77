/* The index by place and time. Points that lie close in both are packed into a chunk: one row of
 * `packed_N`, with its bounding box in the R*Tree `boxes_N`. A query then reads a few blobs rather
 * than thousands of rows, and the tree has a hundredth of the entries to load. */
#pragma once

#include "store/reader.h"

/* As the pieces of tracks store it, little-endian. */
typedef struct {
    uint32_t x, y;         /* the world, in steps of 2^-32 */
    Timestamp time, until; /* as in a Record */
    double weight;
    uint32_t row;
    uint16_t category;
    uint16_t symbol;
} ChunkEntry;

G_STATIC_ASSERT(sizeof(ChunkEntry) == 40 && G_BYTE_ORDER == G_LITTLE_ENDIAN);

enum { CHUNK_POINTS = 128, MAX_LABEL_BYTES = 420 };

static inline uint32_t chunk_coordinate(double world)
{
    return (uint32_t)clamped(world * 0x1p32 + 0.5, 0, UINT32_MAX);
}

static inline World chunk_entry_place(const ChunkEntry *entry)
{
    return (World){entry->x * 0x1p-32, entry->y * 0x1p-32};
}

static inline ChunkEntry chunk_entry_of(const Record *record, uint16_t category)
{
    World place = world_from_lonlat(record->place);
    return (ChunkEntry){chunk_coordinate(place.x),
                        chunk_coordinate(place.y),
                        record->time,
                        record->until,
                        record->weight,
                        record->row,
                        category,
                        (uint16_t)record->symbol};
}

/* The bytes of a text that a label shows. It is never cut within a character. */
static inline size_t label_text_length(const char *text)
{
    size_t length = strnlen(text, MAX_LABEL_BYTES);
    while (length > 0 && (text[length] & 0xc0) == 0x80)
        length--;
    return length;
}

/* A chunk's entries, each member in as few bits as it needs there. Safe to call from any thread. */
void chunk_pack(const ChunkEntry *entries, size_t count, GByteArray *out);
/* Out of a statement's column. Returns their number; 0 if they are damaged. */
size_t chunk_unpack(Statement *chunk, int column, ChunkEntry entries[CHUNK_POINTS]);
/* A chunk's texts are compressed, each ended by a zero byte. NULL if they are damaged. */
char *chunk_unpack_texts(Statement *chunk, int column, size_t *size);

typedef struct ChunkWriter ChunkWriter;

/* Creates both tables if need be. A last chunk that has room is filled up. */
ChunkWriter *chunk_writer_new(sqlite3 *db, const Dataset *dataset, GError **error);
/* Takes a stored row out of its chunk. Not after the first `chunk_writer_add`. */
gboolean chunk_writer_remove(ChunkWriter *writer, ChunkEntry entry, GError **error);
gboolean chunk_writer_add(ChunkWriter *writer, ChunkEntry entry, const char *text, GError **error);
gboolean chunk_writer_flush(ChunkWriter *writer, GError **error);
void chunk_writer_free(ChunkWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ChunkWriter, chunk_writer_free)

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
