#include "data/column/row_bits.h"

#include <assert.h>
#include <string.h>

RowBits *row_bits_none(uint32_t rows)
{
    RowBits *bits = g_atomic_rc_box_alloc0(sizeof *bits + (rows / 64 + 1) * sizeof *bits->words);
    bits->rows = rows;
    return bits;
}

RowBits *row_bits_all(uint32_t rows)
{
    RowBits *bits = row_bits_none(rows);
    memset(bits->words, 0xff, row_bits_words(bits) * sizeof *bits->words);
    bits->words[rows / 64] >>= 63 - rows % 64;
    bits->words[0] &= ~UINT64_C(1);
    return bits;
}

RowBits *row_bits_ref(RowBits *bits)
{
    return bits ? g_atomic_rc_box_acquire(bits) : NULL;
}

void row_bits_unref(RowBits *bits)
{
    if (bits)
        g_atomic_rc_box_release(bits);
}

uint32_t row_bits_count(const RowBits *bits)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < row_bits_words(bits); i++)
        count += (uint32_t)__builtin_popcountll(bits->words[i]);
    return count;
}

void row_bits_narrow(RowBits **bits, RowBits *other)
{
    if (!*bits || !other) {
        *bits = *bits ? *bits : row_bits_ref(other);
        return;
    }
    assert((*bits)->rows == other->rows);
    RowBits *both = row_bits_none(other->rows);
    for (uint32_t i = 0; i < row_bits_words(both); i++)
        both->words[i] = (*bits)->words[i] & other->words[i];
    row_bits_unref(*bits);
    *bits = both;
}
