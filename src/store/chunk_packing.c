#include "store/chunk_packing.h"
#include "codec/compression.h"

#include <math.h>

enum { X, Y, TIME, UNTIL, WEIGHT, ROW, CATEGORY, SYMBOL, MEMBER_COUNT };
/* Weights with more decimals are kept as the bits of a double. */
enum { MOST_DECIMALS = 6, AS_BITS = 255, MOST_BYTES = 2 + MEMBER_COUNT * (9 + 8 * CHUNK_POINTS) };

static uint8_t decimals_of_weights(const ChunkEntry *entries, size_t count)
{
    int decimals = 0;
    for (size_t i = 0; i < count && decimals <= MOST_DECIMALS;) {
        double scale = (double)power_of_ten(decimals), weight = entries[i].weight;
        bool is_exact =
            weight > 0 && weight < 1e9 && (double)(int64_t)(weight * scale + 0.5) / scale == weight;
        decimals += !is_exact;
        i = is_exact ? i + 1 : 0;
    }
    return decimals <= MOST_DECIMALS ? (uint8_t)decimals : AS_BITS;
}

void chunk_pack(const ChunkEntry *entries, size_t count, GByteArray *out)
{
    int64_t members[MEMBER_COUNT][CHUNK_POINTS];
    uint8_t decimals = decimals_of_weights(entries, count);
    double scale = decimals == AS_BITS ? 0 : (double)power_of_ten(decimals);
    for (size_t i = 0; i < count; i++) {
        const ChunkEntry *entry = &entries[i];
        const int64_t values[MEMBER_COUNT] = {entry->x,
                                              entry->y,
                                              entry->time,
                                              entry->until,
                                              scale > 0 ? (int64_t)(entry->weight * scale + 0.5)
                                                        : 0,
                                              entry->row,
                                              entry->category,
                                              entry->symbol};
        for (int member = 0; member < MEMBER_COUNT; member++)
            members[member][i] = values[member];
        if (decimals == AS_BITS)
            memcpy(&members[WEIGHT][i], &entry->weight, sizeof entry->weight);
    }
    g_byte_array_append(out, (uint8_t[]){(uint8_t)count, decimals}, 2);
    for (int member = 0; member < MEMBER_COUNT; member++)
        integers_write_bits(out, members[member], count);
}

size_t chunk_unpack(Statement *chunk, int column, ChunkEntry entries[CHUNK_POINTS])
{
    const void *blob = sqlite3_column_blob(chunk, column);
    size_t size = (size_t)sqlite3_column_bytes(chunk, column);
    uint8_t bytes[MOST_BYTES + sizeof(uint64_t)];
    if (size < 2 || size > MOST_BYTES)
        return 0;
    memset((uint8_t *)memcpy(bytes, blob, size) + size, 0, sizeof(uint64_t));
    size_t count = bytes[0];
    int64_t members[MEMBER_COUNT][CHUNK_POINTS];
    ByteCursor cursor = {bytes + 2, bytes + size};
    for (int member = 0; member < MEMBER_COUNT; member++) {
        if (count > CHUNK_POINTS || !integers_read_bits(&cursor, members[member], count))
            return 0;
    }
    double scale = bytes[1] <= MOST_DECIMALS ? (double)power_of_ten(bytes[1]) : 0;
    for (size_t i = 0; i < count; i++) {
        entries[i] = (ChunkEntry){(uint32_t)members[X][i],
                                  (uint32_t)members[Y][i],
                                  members[TIME][i],
                                  members[UNTIL][i],
                                  scale > 0 ? (double)members[WEIGHT][i] / scale : 0,
                                  (uint32_t)members[ROW][i],
                                  (uint16_t)members[CATEGORY][i],
                                  (uint16_t)members[SYMBOL][i]};
        if (scale == 0)
            memcpy(&entries[i].weight, &members[WEIGHT][i], sizeof(double));
    }
    return count;
}

char *chunk_unpack_texts(Statement *chunk, int column, size_t *size)
{
    const uint8_t *blob = sqlite3_column_blob(chunk, column);
    return blob ? (char *)decompress(blob, (size_t)sqlite3_column_bytes(chunk, column), size)
                : NULL;
}
