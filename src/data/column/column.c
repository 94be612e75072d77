#include "data/column/column.h"

#include "base/parallel.h"
#include "base/parse/decimal.h"
#include "base/random.h"

#include <malloc.h>
#include <math.h>

enum { SAMPLE_SIZE = 20000, CODES_A_TASK = 16384, LARGE_ROWS = 2000000 };

static void part_clear(void *part)
{
    packed_cells_clear(&((ColumnPart *)part)->cells);
}

void column_part_unref(void *part)
{
    g_atomic_rc_box_release_full(part, part_clear);
}

Column *column_ref(Column *column)
{
    atomic_fetch_add(&column->references, 1);
    return column;
}

void column_unref(Column *column)
{
    if (atomic_fetch_sub(&column->references, 1) > 1)
        return;
    bool is_large = column->parts && column->rows > LARGE_ROWS;
    g_free(column->codes);
    free(column->values);
    g_free(column->counts);
    g_free(column->time_keys);
    g_free(column->hours);
    g_free(column->numbers);
    g_clear_pointer(&column->texts, g_string_chunk_free);
    g_clear_pointer(&column->parts, g_ptr_array_unref);
    /* The parts are many small pieces, which malloc would keep for the threads that read them. */
    if (is_large)
        malloc_trim(0);
    g_free(column);
}

void column_take_codes(Column *column, uint32_t *codes)
{
    size_t length = (size_t)column->rows + 1;
    uint32_t *counts = column->counts = g_new0(uint32_t, column->code_count);
    for (size_t row = 1; row < length; row++)
        counts[codes[row]]++;
    if (column->code_count > UINT16_MAX + 1) {
        column->codes = codes;
        column->code_size = sizeof *codes;
        return;
    }
    column->code_size = column->code_count > UINT8_MAX + 1 ? sizeof(uint16_t) : sizeof(uint8_t);
    void *narrow = column->codes = g_malloc(length * column->code_size);
    if (column->code_size == sizeof(uint8_t)) {
        for (size_t row = 0; row < length; row++)
            ((uint8_t *)narrow)[row] = (uint8_t)codes[row];
    } else {
        for (size_t row = 0; row < length; row++)
            ((uint16_t *)narrow)[row] = (uint16_t)codes[row];
    }
    g_free(codes);
}

static const ColumnPart *part_with(const Column *column, uint32_t row)
{
    ColumnPart *const *parts = (ColumnPart *const *)column->parts->pdata;
    unsigned low = 0, high = column->parts->len;
    while (high - low > 1) {
        unsigned middle = (low + high) / 2;
        *(parts[middle]->first <= row ? &low : &high) = middle;
    }
    return parts[low];
}

/* `*part` is that of an earlier code, or NULL. */
static const char *cell_of(const Column *column, uint32_t code, const ColumnPart **part,
                           char buffer[SHORT_CELL_SIZE])
{
    if (column->values || code == 0)
        return code ? column->values[code] : "";
    if (!*part || code - (*part)->first >= (*part)->cells.count)
        *part = part_with(column, code);
    return packed_cell(&(*part)->cells, code - (*part)->first, buffer);
}

const char *column_cell(const Column *column, uint32_t code, char buffer[SHORT_CELL_SIZE])
{
    return cell_of(column, code, &(const ColumnPart *){NULL}, buffer);
}

typedef struct {
    const Column *column;
    bool with_cells;
    CodeVisitor *visit;
    void *data;
} Visit;

static void visit_some(int task, void *data)
{
    const Visit visit = *(const Visit *)data;
    const ColumnPart *part = NULL;
    char buffer[SHORT_CELL_SIZE];
    uint32_t first = (uint32_t)task * CODES_A_TASK,
             end = MIN(first + CODES_A_TASK, visit.column->code_count);
    for (uint32_t code = first; code < end; code++)
        visit.visit(code, visit.with_cells ? cell_of(visit.column, code, &part, buffer) : "",
                    visit.data);
}

void column_visit(const Column *column, bool with_cells, CodeVisitor *visit, void *data)
{
    run_on_all_cores((int)((column->code_count - 1) / CODES_A_TASK + 1), visit_some,
                     &(Visit){column, with_cells, visit, data});
}

GArray *column_sample_numbers(const Column *column, const RowBits *passes, uint32_t rows)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    unsigned words = 0;
    char buffer[SHORT_CELL_SIZE];
    for (uint32_t i = 0; i < MIN(rows, SAMPLE_SIZE); i++) {
        uint32_t row = 1 + (rows > SAMPLE_SIZE ? (uint32_t)(hash_mix(i) % rows) : i),
                 code = column_code(column, row);
        if (passes && !row_bits_have(passes, row))
            continue;
        if (!isnan(column_value(column, code)))
            g_array_append_val(numbers, column->numbers[code]);
        else if (isnan(column->numbers[code]))
            words += !cell_is_missing(column_cell(column, code, buffer));
    }
    return g_array_set_size(numbers, words * 10 > numbers->len ? 0 : numbers->len);
}
