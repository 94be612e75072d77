/* One column of a block, packed by what its cells are like. Each comes back exactly as it was. */
#pragma once

#include "base/timestamp.h"
#include "data/codec/integers.h"

/* These numbers are in the store. */
typedef enum {
    CELLS_TEXT,    /* each ended by a zero byte */
    CELLS_NUMBERS, /* such as -12.50: all at one scale, and how many decimals each shows */
    CELLS_PATTERN, /* such as 007 or 2024-01-31: its digits as one number, and what is between them
                    */
} CellsKind;

enum { SHORT_CELL_SIZE = 48, MOST_CELL_DIGITS = 18, EMPTY_CELL = 255 };

typedef struct {
    CellsKind kind;
    size_t count;
    const char **texts;
    int64_t *values;
    uint8_t *marks; /* for each, its decimals, or EMPTY_CELL */
    uint8_t scale;  /* the most decimals; of a pattern, its digits */
    char pattern[SHORT_CELL_SIZE];
    uint8_t digit_places[MOST_CELL_DIGITS]; /* in the pattern, the last first */
    uint8_t *plain;                         /* in which the texts lie, if they were read */
} PackedCells;

/* The texts themselves must outlive the result. */
PackedCells packed_cells_of(const char *const *texts, size_t count);
PackedCells packed_cells_empty(size_t count);
void packed_cells_write(const PackedCells *cells, GByteArray *out);
/* False if they are damaged. They need clearing even then. */
bool packed_cells_read(PackedCells *cells, const uint8_t *bytes, size_t size, size_t count);
void packed_cells_clear(PackedCells *cells);

/* The result may be in `buffer`. */
const char *packed_cell(const PackedCells *cells, size_t index, char buffer[SHORT_CELL_SIZE]);
/* A block may refer to these in place of keeping a value, so their meaning must never change. The
 * first is NaN unless the cells are numbers. The second takes a pattern's first 14 digits for a
 * time in UTC, and is NO_TIME if it has fewer. */
double packed_number(const PackedCells *cells, size_t index);
Timestamp packed_time(const PackedCells *cells, size_t index);
/* The same for the first `count`, and quicker. */
void packed_times(const PackedCells *cells, size_t count, Timestamp *times);
