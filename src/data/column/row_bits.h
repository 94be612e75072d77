/* A set of a dataset's rows, with a bit for each. Shared, and read-only once made. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t rows;    /* of the dataset */
    uint64_t words[]; /* by row; the bits of row 0 and of those past the end are clear */
} RowBits;

RowBits *row_bits_none(uint32_t rows);
RowBits *row_bits_all(uint32_t rows);
/* Both take NULL. */
RowBits *row_bits_ref(RowBits *bits);
void row_bits_unref(RowBits *bits);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RowBits, row_bits_unref)

static inline uint32_t row_bits_words(const RowBits *bits)
{
    return bits->rows / 64 + 1;
}

static inline bool row_bits_have(const RowBits *bits, uint32_t row)
{
    return row <= bits->rows && bits->words[row / 64] >> row % 64 & 1;
}

static inline void row_bits_add(RowBits *bits, uint32_t row)
{
    bits->words[row / 64] |= UINT64_C(1) << row % 64;
}

uint32_t row_bits_count(const RowBits *bits);

typedef struct {
    const RowBits *bits;
    uint32_t at;   /* the next word */
    uint64_t rest; /* of the one before */
} RowWalk;

/* 0 after the last. A walk starts with only its `bits`. */
static inline uint32_t row_walk_next(RowWalk *walk)
{
    while (!walk->rest) {
        if (walk->at >= row_bits_words(walk->bits))
            return 0;
        walk->rest = walk->bits->words[walk->at++];
    }
    uint32_t row = 64 * (walk->at - 1) + (uint32_t)__builtin_ctzll(walk->rest);
    walk->rest &= walk->rest - 1;
    return row;
}

/* `break` does not leave it. */
#define FOR_EACH_ROW(row, set)                              \
    for (RowWalk walk = {set}; walk.bits; walk.bits = NULL) \
        for (uint32_t row; ((row) = row_walk_next(&walk));)

/* Replaces `*bits` by the rows that are in `other` too. For either, NULL stands for all rows. */
void row_bits_narrow(RowBits **bits, RowBits *other);
