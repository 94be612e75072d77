#include "data/store/chunk_packing.h"

#include "data/codec/checksum.h"

#include <math.h>

enum { X, Y, TIME, UNTIL, WEIGHT, ROW, CATEGORY, SYMBOL, MEMBER_COUNT };
/* Weights with more decimals are kept as the bits of a double. */
enum { MOST_DECIMALS = 6, AS_BITS = 255 };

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
    size_t start = out->len;
    g_byte_array_append(out, (uint8_t[]){(uint8_t)count, decimals}, 2);
    for (int member = 0; member < MEMBER_COUNT; member++)
        integers_write_bits(out, members[member], count);
    checksum_append(out, start);
}

/* Without branches, which would be guessed wrongly at the edges of a view. */
static size_t keep_within(PackedIntegers member, uint64_t low, uint64_t span, uint64_t mask,
                          uint8_t *indices, size_t count)
{
    uint64_t least = (member.least - low) & mask;
    if (least <= span && member.mask <= span - least)
        return count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t index = indices[i];
        indices[kept] = (uint8_t)index;
        kept += (((uint64_t)packed_integer(member, index) - low) & mask) <= span;
    }
    return kept;
}

static size_t find_in_range(const PackedIntegers *members, size_t count, ChunkRange range,
                            uint8_t *indices)
{
    ChunkBox box = range.box;
    bool has_ends = members[UNTIL].bits > 0 || (int64_t)members[UNTIL].least != NO_TIME;
    Timestamp from = has_ends ? INT64_MIN : range.from;
    if (from > range.to || box.north > box.south)
        return 0;
    for (size_t i = 0; i < CHUNK_POINTS; i++)
        indices[i] = (uint8_t)i;
    count = keep_within(members[TIME], (uint64_t)from, (uint64_t)range.to - (uint64_t)from,
                        UINT64_MAX, indices, count);
    count = keep_within(members[X], box.west, box.width, UINT32_MAX, indices, count);
    return keep_within(members[Y], box.north, box.south - box.north, UINT32_MAX, indices, count);
}

static void unpack_entries(const PackedIntegers *members, double scale, Chunk *chunk)
{
    const size_t count = chunk->count;
    const uint8_t *indices = chunk->indices;
    ChunkEntry *restrict entries = chunk->entries;
    /* Three loops, so that each keeps its members in registers. */
    const PackedIntegers x = members[X], y = members[Y], time = members[TIME], row = members[ROW],
                         weight = members[WEIGHT], category = members[CATEGORY];
    for (size_t i = 0; i < count; i++)
        entries[i] = (ChunkEntry){
            (uint32_t)packed_integer(x, indices[i]), (uint32_t)packed_integer(y, indices[i]),
            .until = (int64_t)members[UNTIL].least, .symbol = (uint16_t)members[SYMBOL].least};
    for (size_t i = 0; i < count; i++) {
        entries[i].time = packed_integer(time, indices[i]);
        entries[i].row = (uint32_t)packed_integer(row, indices[i]);
    }
    for (size_t i = 0; i < count; i++) {
        int64_t packed = packed_integer(weight, indices[i]);
        entries[i].category = (uint16_t)packed_integer(category, indices[i]);
        if (scale > 0)
            entries[i].weight = (double)packed / scale;
        else
            memcpy(&entries[i].weight, &packed, sizeof packed);
    }
    for (size_t i = 0; members[UNTIL].bits + members[SYMBOL].bits > 0 && i < count; i++) {
        entries[i].until = packed_integer(members[UNTIL], indices[i]);
        entries[i].symbol = (uint16_t)packed_integer(members[SYMBOL], indices[i]);
    }
}

bool chunk_unpack(ByteCursor bytes, ChunkRange range, Chunk *chunk)
{
    uint8_t count, decimals;
    PackedIntegers members[MEMBER_COUNT];
    if (!checksum_holds(bytes.at, (size_t)(bytes.end - bytes.at)) ||
        !cursor_take(&bytes, &count, 1) || !cursor_take(&bytes, &decimals, 1) || count == 0 ||
        count > CHUNK_POINTS)
        return false;
    for (int member = 0; member < MEMBER_COUNT; member++) {
        if (!integers_open_bits(&bytes, count, &members[member]))
            return false;
    }
    chunk->count = find_in_range(members, count, range, chunk->indices);
    unpack_entries(members, decimals <= MOST_DECIMALS ? (double)power_of_ten(decimals) : 0, chunk);
    return true;
}
