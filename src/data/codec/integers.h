/* Lists of whole numbers, as their distances from the least. All is little-endian. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const uint8_t *at, *end;
} ByteCursor;

/* False, and nothing is taken, if there are too few. */
bool cursor_take(ByteCursor *cursor, void *out, size_t size);

/* For compressing afterwards: all first bytes, then all second bytes, and so on. Numbers that rise
 * or fall steadily are kept as their steps. */
void integers_write_planes(GByteArray *out, const int64_t *values, size_t count);
bool integers_read_planes(ByteCursor *cursor, int64_t *values, size_t count);

/* For reading any one quickly: as few bits each as the largest needs. */
void integers_write_bits(GByteArray *out, const int64_t *values, size_t count);

typedef struct {
    const uint8_t *bytes;
    size_t bits; /* 0 if all are the same */
    uint64_t least, mask;
} PackedIntegers;

/* They stay where they are. Eight bytes beyond the cursor's end must be readable. */
bool integers_open_bits(ByteCursor *cursor, size_t count, PackedIntegers *integers);

static inline int64_t packed_integer(PackedIntegers integers, size_t index)
{
    uint64_t word;
    size_t bit = index * integers.bits;
    memcpy(&word, integers.bytes + bit / 8, sizeof word);
    return (int64_t)(integers.least + (word >> bit % 8 & integers.mask));
}

static inline bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/* For 0 to 18. */
int64_t power_of_ten(int exponent);
