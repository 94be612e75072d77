/* What the indexes keep of a point. */
#pragma once

#include "base/geo/world.h"
#include "data/store/block.h"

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

/* The short way round the world. */
static inline World way_between(const ChunkEntry *from, const ChunkEntry *to)
{
    return (World){(int32_t)(to->x - from->x) * 0x1p-32, ((double)to->y - from->y) * 0x1p-32};
}
