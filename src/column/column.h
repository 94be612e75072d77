/* One stored column, read into memory so that filters and colours can change at once. */
#pragma once

#include "parse/number_column.h"
#include "store/store.h"

/* Shared, and read-only once made. Each distinct value has a code. */
typedef struct {
    atomic_int references;
    int index;
    int64_t revision; /* of the dataset */
    uint32_t rows;
    uint32_t *codes; /* by row, from 1 */
    uint32_t distinct;
    const char **values; /* by code, as are the next two */
    uint32_t *counts;
    double *numbers; /* as written; NaN where it is none */
    NumberColumn as_numbers;
    GStringChunk *texts;
} Column;

Column *column_ref(Column *column);
void column_unref(Column *column);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Column, column_unref)

/* NaN also for a marker. */
static inline double column_value(const Column *column, uint32_t code)
{
    return number_column_value(&column->as_numbers, column->numbers[code]);
}

/* The numbers of an even sample of the rows, as doubles; none unless nearly all values are numbers.
 * `passes` has a bit for each row that counts, or is NULL. */
GArray *column_sample_numbers(const Column *column, const guint8 *passes, uint32_t rows);
