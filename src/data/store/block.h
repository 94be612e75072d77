/* Rows that follow each other, kept by column in one BLOB of `blocks_N`, under their first row.
 *
 * A block is a list of parts, each compressed by itself: nine values, then the columns, and then
 * the number of each row's rules. A value that is just what a column says is no part, but refers to
 * that. The text, the category and the weight are empty parts, unless a row has no rules, as those
 * of earlier versions have not. */
#pragma once

#include "data/codec/cells.h"
#include "data/store/record.h"

/* A block is full at either. */
enum { BLOCK_ROWS = 2048, BLOCK_BYTES = 1 << 20 };
enum { MOST_STORED_COLUMNS = 1 << 20 };

/* Safe to call from any thread. */
GBytes *block_pack(const Record *records, size_t count, size_t column_count);

/* For reading one column and no more. `size` is always that of the whole block. Its header tells
 * how long its head is, or 0 if it is damaged, and the head tells where the column lies. */
enum { BLOCK_HEADER_SIZE = 48 };

/* These stand for a row's place and time, whichever columns they were read from. */
enum { COLUMN_OF_LON = -2, COLUMN_OF_LAT = -3, COLUMN_OF_TIME = -4 };

typedef struct {
    uint32_t rows;
    bool exists;      /* not if the column was added later */
    bool is_own_part; /* a place or a time that is kept apart from the cells */
    size_t offset, size;
} ColumnInBlock;

size_t block_head_size(const void *header, size_t size);
bool block_find_column(const void *head, size_t size, int column, ColumnInBlock *found);

/* From the bytes that were found for one of those three: a Timestamp for each row, or the bits of a
 * double. False if they are damaged. Safe to call from any thread. */
bool block_unpack_values(const uint8_t *bytes, ColumnInBlock found, int column, int64_t *values);

typedef struct Block Block;

/* NULL if it is damaged. Parts are unpacked when first needed, and may then turn out to be. */
Block *block_open(const void *bytes, size_t size);
void block_free(Block *block);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Block, block_free)
size_t block_rows(const Block *block);

/* 0 if the row has none. */
bool block_rules(Block *block, size_t index, uint32_t *number);
/* All but the row's number, and what its rules give. With `label_columns`, which says for each
 * whether it is needed, only the text, the category and those fields are read. The record lasts
 * until the next. */
bool block_record(Block *block, size_t index, const bool *label_columns, size_t column_count,
                  Record *record);

/* The same rows with fewer columns, in their order. `places` says for each of `count` where it
 * goes, or NO_COLUMN. NULL if it is damaged. */
GBytes *block_narrowed(Block *block, const int *places, size_t count, bool keeps_text);
