#include "data/codec/integers.h"

#include <string.h>

/* More bits than this could straddle the eight bytes that are read at once. */
enum { WIDEST_UNALIGNED = 56, AS_STEPS = 128 };

bool cursor_take(ByteCursor *cursor, void *out, size_t size)
{
    if (size > (size_t)(cursor->end - cursor->at))
        return false;
    memcpy(out, cursor->at, size);
    cursor->at += size;
    return true;
}

int64_t power_of_ten(int exponent)
{
    static const int64_t POWERS[] = {1,
                                     10,
                                     100,
                                     1000,
                                     10000,
                                     100000,
                                     1000000,
                                     10000000,
                                     100000000,
                                     1000000000,
                                     10000000000,
                                     100000000000,
                                     1000000000000,
                                     10000000000000,
                                     100000000000000,
                                     1000000000000000,
                                     10000000000000000,
                                     100000000000000000,
                                     1000000000000000000};
    return POWERS[exponent];
}

/* Unsigned arithmetic wraps, so any two numbers have a difference that leads back. */
static int64_t step_at(const int64_t *values, size_t i)
{
    return (int64_t)((uint64_t)values[i] - (uint64_t)values[i - 1]);
}

static int bits_between(int64_t least, int64_t most)
{
    return least >= most ? 0 : 64 - __builtin_clzll((uint64_t)most - (uint64_t)least);
}

static int bits_of_values(const int64_t *values, size_t count, int64_t *least)
{
    int64_t low = INT64_MAX, high = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        low = MIN(low, values[i]);
        high = MAX(high, values[i]);
    }
    *least = low;
    return bits_between(low, high);
}

static uint8_t *append_room(GByteArray *out, size_t size)
{
    size_t start = out->len;
    return g_byte_array_set_size(out, (guint)(start + size))->data + start;
}

void integers_write_planes(GByteArray *out, const int64_t *values, size_t count)
{
    g_autofree int64_t *steps = g_new0(int64_t, count + 1);
    for (size_t i = 1; i < count; i++)
        steps[i - 1] = step_at(values, i);
    int64_t least, least_step = 0;
    int bits = bits_of_values(values, count, &least),
        step_bits = count > 1 ? bits_of_values(steps, count - 1, &least_step) : 64;
    bool as_steps = step_bits < bits;
    uint8_t width = (uint8_t)(((as_steps ? step_bits : bits) + 7) / 8),
            form = width | (as_steps ? AS_STEPS : 0);
    g_byte_array_append(out, &form, 1);
    if (as_steps) {
        g_byte_array_append(out, (const uint8_t *)values, sizeof *values);
        values = steps;
        least = least_step;
        count--;
    }
    g_byte_array_append(out, (const uint8_t *)&least, sizeof least);
    uint8_t *plane = append_room(out, width * count);
    for (int shift = 0; shift < 8 * width; shift += 8, plane += count) {
        for (size_t i = 0; i < count; i++)
            plane[i] = (uint8_t)(((uint64_t)values[i] - (uint64_t)least) >> shift);
    }
}

bool integers_read_planes(ByteCursor *cursor, int64_t *values, size_t count)
{
    uint8_t form;
    uint64_t least, *own = (uint64_t *)values;
    if (count == 0 || !cursor_take(cursor, &form, 1) ||
        (form & AS_STEPS && !cursor_take(cursor, own++, sizeof *own)) ||
        !cursor_take(cursor, &least, sizeof least))
        return false;
    size_t width = form % AS_STEPS, stored = count - (form >= AS_STEPS);
    if (width > sizeof least || width * stored > (size_t)(cursor->end - cursor->at))
        return false;
    for (size_t i = 0; i < stored; i++)
        own[i] = least;
    for (size_t shift = 0; shift < 8 * width; shift += 8, cursor->at += stored) {
        const uint8_t *plane = cursor->at;
        for (size_t i = 0; i < stored; i++)
            own[i] += (uint64_t)plane[i] << shift;
    }
    for (size_t i = 1; form & AS_STEPS && i < count; i++)
        values[i] = (int64_t)((uint64_t)values[i] + (uint64_t)values[i - 1]);
    return true;
}

void integers_write_bits(GByteArray *out, const int64_t *values, size_t count)
{
    int64_t least;
    int needed = bits_of_values(values, count, &least);
    uint8_t bits = needed > WIDEST_UNALIGNED ? 64 : (uint8_t)needed;
    g_byte_array_append(out, &bits, 1);
    g_byte_array_append(out, (const uint8_t *)&least, sizeof least);
    uint8_t *at = append_room(out, (bits * count + 7) / 8 + sizeof(uint64_t));
    uint64_t held = 0;
    for (size_t i = 0, held_bits = 0; i < count; i++) {
        held |= ((uint64_t)values[i] - (uint64_t)least) << held_bits;
        memcpy(at, &held, sizeof held);
        held_bits += bits;
        at += held_bits / 8;
        held = held_bits == 64 ? 0 : held >> (held_bits / 8 * 8);
        held_bits %= 8;
    }
    g_byte_array_set_size(out, out->len - (guint)sizeof(uint64_t));
}

bool integers_open_bits(ByteCursor *cursor, size_t count, PackedIntegers *integers)
{
    uint8_t bits;
    uint64_t least;
    if (!cursor_take(cursor, &bits, 1) || !cursor_take(cursor, &least, sizeof least) || bits > 64 ||
        (bits * count + 7) / 8 > (size_t)(cursor->end - cursor->at))
        return false;
    *integers = (PackedIntegers){cursor->at, bits, least,
                                 bits == 64 ? UINT64_MAX : ((uint64_t)1 << bits) - 1};
    cursor->at += (bits * count + 7) / 8;
    return true;
}
