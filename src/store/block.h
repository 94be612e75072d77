/* Rows that follow each other, kept by column in one BLOB of `blocks_N`, under their first row.
 *
 * A block is a list of parts, each compressed by itself: the nine values that the import worked
 * out, and then the columns. A value that is just what a column says is no part, but refers to
 * that. */
#pragma once

#include "codec/cells.h"
#include "store/record.h"

/* A block is full at either. */
enum { BLOCK_ROWS = 2048, BLOCK_BYTES = 1 << 20 };

/* Safe to call from any thread. */
GBytes *block_pack(const Record *records, size_t count, size_t column_count);

typedef struct Block Block;

/* NULL if it is damaged. Parts are unpacked when first needed, and may then turn out to be. */
Block *block_open(const void *bytes, size_t size);
void block_free(Block *block);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Block, block_free)
size_t block_rows(const Block *block);

/* NULL if it is damaged. A column that was added later is empty. */
const PackedCells *block_column(Block *block, size_t column);
/* All but the row's number. With `label_columns`, which says for each whether it is needed, only
 * the text, the category and those fields are read. The record lasts until the next. */
bool block_record(Block *block, size_t index, const bool *label_columns, size_t column_count,
                  Record *record);
