/* One stored column or one part of the time, read into memory so that filters and colours can
 * change at once.
 *
 * Each row has a code, and what follows from a cell is worked out once for each code. Where values
 * repeat, each distinct one has a code. Where few do, finding them would cost more than it saves,
 * and a row's code is its number. The code 0 is always that of the empty text. */
#pragma once

#include "base/parse/number_column.h"
#include "base/parse/time_parts.h"
#include "data/codec/cells.h"
#include "data/column/row_bits.h"

#include <stdatomic.h>

/* The cells of one block. Counted with g_atomic_rc_box, as revisions of a column share them. */
typedef struct {
    uint32_t first; /* row */
    PackedCells cells;
} ColumnPart;

void column_part_unref(void *part);

/* Shared, and read-only once made. */
typedef struct {
    atomic_int references;
    int index;
    TimePart time_part; /* NO_TIME_PART for a stored one */
    int64_t revision;   /* of the dataset */
    uint32_t rows, code_count;
    double *numbers; /* by code, as written; NaN where it is none */
    NumberColumn as_numbers;
    bool needs_distinct_values; /* however many there are */

    /* With a code for each distinct value; else NULL. */
    void *codes; /* by row, from 1; each of `code_size` bytes, as few as will do */
    size_t code_size;
    const char **values; /* by code, as is the next */
    uint32_t *counts;
    GStringChunk *texts;
    int32_t *time_keys; /* by code, rising; only of a part of the time */

    /* Of COLUMN_OF_TIME, which has nothing else: by row, from 1970 on the dataset's wall clock. */
    int32_t *hours;

    /* With a code for each row; else NULL. */
    GPtrArray *parts; /* in order */
} Column;

Column *column_ref(Column *column);
void column_unref(Column *column);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Column, column_unref)

static inline uint32_t column_code(const Column *column, uint32_t row)
{
    if (!column->codes)
        return row;
    if (column->code_size == sizeof(uint8_t))
        return ((const uint8_t *)column->codes)[row];
    if (column->code_size == sizeof(uint16_t))
        return ((const uint16_t *)column->codes)[row];
    return ((const uint32_t *)column->codes)[row];
}

/* For whoever reads a column, once it has its `code_count`. Takes the codes, and counts them. */
void column_take_codes(Column *column, uint32_t *codes);

/* Of the rows that have the code. */
static inline uint32_t column_count(const Column *column, uint32_t code)
{
    return column->counts ? column->counts[code] : code > 0;
}

/* NaN also for a marker. */
static inline double column_value(const Column *column, uint32_t code)
{
    return number_column_value(&column->as_numbers, column->numbers[code]);
}

/* The result may be in `buffer`. */
const char *column_cell(const Column *column, uint32_t code, char buffer[SHORT_CELL_SIZE]);

/* Once for each code, on several threads at once. Without `with_cells`, each cell is empty. */
typedef void CodeVisitor(uint32_t code, const char *cell, void *data);
void column_visit(const Column *column, bool with_cells, CodeVisitor *visit, void *data);

/* The numbers of an even sample of the rows, as doubles; none unless nearly all values are numbers.
 * `passes` are the rows that count, or NULL. */
GArray *column_sample_numbers(const Column *column, const RowBits *passes, uint32_t rows);
