#include "column/column.h"

#include "base/random.h"
#include "parse/decimal.h"

#include <math.h>

enum { SAMPLE_SIZE = 20000 };

Column *column_ref(Column *column)
{
    atomic_fetch_add(&column->references, 1);
    return column;
}

void column_unref(Column *column)
{
    if (atomic_fetch_sub(&column->references, 1) > 1)
        return;
    g_free(column->codes);
    free(column->values);
    g_free(column->counts);
    g_free(column->numbers);
    g_string_chunk_free(column->texts);
    g_free(column);
}

GArray *column_sample_numbers(const Column *column, const guint8 *passes, uint32_t rows)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    unsigned words = 0;
    for (uint32_t i = 0; i < MIN(rows, SAMPLE_SIZE); i++) {
        uint32_t row = 1 + (rows > SAMPLE_SIZE ? (uint32_t)(hash_mix(i) % rows) : i),
                 code = column->codes[row];
        if (passes && !(passes[row / 8] >> row % 8 & 1))
            continue;
        if (!isnan(column_value(column, code)))
            g_array_append_val(numbers, column->numbers[code]);
        else if (isnan(column->numbers[code]))
            words += !cell_is_missing(column->values[code]);
    }
    return g_array_set_size(numbers, words * 10 > numbers->len ? 0 : numbers->len);
}
