#include "data/column/by_row.h"

#include <math.h>

/* Whole numbers up to this are exact in a double. */
#define LARGEST_EXACT (INT64_C(1) << 53)

typedef struct {
    Column *column;
    const Column *earlier;
    unsigned passed; /* of the earlier column's parts */
} Reading;

/* The same as reading each cell, which it spares where the packing tells. */
static void find_numbers(ScannedBlock *block, void *data)
{
    const Column *column = ((Reading *)data)->column;
    const PackedCells *cells = &block->cells;
    char mark = column->as_numbers.mark, buffer[SHORT_CELL_SIZE];
    bool has_none = cells->kind == CELLS_PATTERN && isnan(number_in_cell(cells->pattern, mark)),
         are_plain = cells->kind == CELLS_NUMBERS && mark == '.';
    for (uint32_t row = block->from; row < block->end; row++) {
        size_t i = row - block->first;
        if (has_none)
            column->numbers[row] = NAN;
        else if (are_plain && cells->values[i] > -LARGEST_EXACT && cells->values[i] < LARGEST_EXACT)
            column->numbers[row] = cells->marks[i] == EMPTY_CELL ? NAN : packed_number(cells, i);
        else
            column->numbers[row] = number_in_cell(packed_cell(cells, i, buffer), mark);
    }
}

/* Takes over the earlier parts that start before `first`, and passes those from there to `end`.
 * Blocks are joined but never split, so a new part replaces whole ones. */
static void take_earlier_parts(Reading *reading, uint32_t first, uint32_t end)
{
    const GPtrArray *parts = reading->earlier ? reading->earlier->parts : NULL;
    for (; parts && reading->passed < parts->len; reading->passed++) {
        ColumnPart *part = parts->pdata[reading->passed];
        if (part->first >= end)
            return;
        if (part->first < first)
            g_ptr_array_add(reading->column->parts, g_atomic_rc_box_acquire(part));
    }
}

static bool keep_part(ScannedBlock *block, void *data)
{
    Reading *reading = data;
    ColumnPart part = {block->first, block->cells};
    block->cells = (PackedCells){0};
    take_earlier_parts(reading, block->first, block->end);
    g_ptr_array_add(reading->column->parts, g_atomic_rc_box_dup(sizeof part, &part));
    return true;
}

gboolean column_read_by_row(Column *column, Store *store, const Dataset *dataset,
                            const Column *earlier, ChangedRows changes, GError **error)
{
    column->code_count = column->rows + 1;
    column->parts = g_ptr_array_new_with_free_func(column_part_unref);
    column->numbers = g_new(double, column->code_count);
    column->numbers[0] = NAN;
    if (earlier)
        memcpy(column->numbers, earlier->numbers, earlier->code_count * sizeof(double));
    Reading reading = {column, earlier};
    Scan scan = {changes, find_numbers, keep_part, &reading};
    if (!scan_column(store, dataset, column->index, &scan, error))
        return FALSE;
    take_earlier_parts(&reading, UINT32_MAX, UINT32_MAX);
    column->as_numbers =
        number_column_of(column->numbers, column->code_count, column->as_numbers.mark);
    return TRUE;
}
