#include "column/column.h"

#include "base/memory.h"
#include "base/random.h"
#include "parse/decimal.h"
#include "store/reader.h"

#include <inttypes.h>
#include <math.h>

enum { SAMPLE_SIZE = 20000 };

/* Open addressing, as a column can have as many values as rows. */
typedef struct {
    uint64_t *slots; /* a hash in the high half, and a code plus one in the low */
    size_t mask, capacity;
} Dictionary;

static void grow(Dictionary *dictionary)
{
    size_t size = dictionary->slots ? 4 * (dictionary->mask + 1) : 1024;
    uint64_t *slots = g_new0(uint64_t, size);
    for (size_t i = 0; dictionary->slots && i <= dictionary->mask; i++) {
        size_t at = dictionary->slots[i] >> 32;
        while (dictionary->slots[i] && slots[at & (size - 1)])
            at++;
        if (dictionary->slots[i])
            slots[at & (size - 1)] = dictionary->slots[i];
    }
    g_free(dictionary->slots);
    dictionary->slots = slots;
    dictionary->mask = size - 1;
}

static uint32_t code_of(Column *column, Dictionary *dictionary, const char *value)
{
    if (2 * (size_t)column->distinct >= dictionary->mask)
        grow(dictionary);
    uint64_t hash = hash_mix(g_str_hash(value)) >> 32;
    size_t at = hash & dictionary->mask;
    for (; column->values && dictionary->slots[at]; at = (at + 1) & dictionary->mask) {
        uint32_t code = (uint32_t)dictionary->slots[at] - 1;
        if (dictionary->slots[at] >> 32 == hash && g_str_equal(column->values[code], value))
            return code;
    }
    column->values =
        memory_reserve(column->values, &dictionary->capacity, column->distinct + 1, sizeof(char *));
    column->values[column->distinct++] = g_string_chunk_insert(column->texts, value);
    dictionary->slots[at] = hash << 32 | column->distinct;
    return column->distinct - 1;
}

static void copy_rows(Column *column, Dictionary *dictionary, const Column *earlier)
{
    for (uint32_t code = 0; code < earlier->distinct; code++)
        code_of(column, dictionary, earlier->values[code]);
    memcpy(column->codes, earlier->codes, (earlier->rows + (size_t)1) * sizeof *column->codes);
}

typedef struct {
    Column *column;
    Dictionary *dictionary;
    _Atomic double *progress;
} Reading;

static bool take_cell(uint32_t row, const char *cell, void *data)
{
    Reading *reading = data;
    Column *column = reading->column;
    if (row > column->rows)
        return false;
    column->codes[row] = code_of(column, reading->dictionary, cell);
    if (row % 16384 == 0)
        *reading->progress = (double)row / column->rows;
    return true;
}

Column *column_read(Store *store, Dataset *dataset, int index, const Column *earlier,
                    GError **error)
{
    bool goes_on =
        earlier && earlier->revision >= dataset->last_revised && earlier->rows <= dataset->points;

    g_autoptr(Column) column = g_new(Column, 1);
    *column = (Column){.references = 1,
                       .index = index,
                       .revision = dataset->revision,
                       .rows = (uint32_t)dataset->points,
                       .codes = g_new0(uint32_t, (size_t)dataset->points + 1),
                       .texts = g_string_chunk_new(1 << 16)};
    Dictionary dictionary = {0};

    code_of(column, &dictionary, "");
    if (goes_on)
        copy_rows(column, &dictionary, earlier);
    uint32_t first = goes_on ? earlier->rows + 1 : 1;
    gboolean ok = cells_visit(store, dataset, (size_t)index, first, take_cell,
                              &(Reading){column, &dictionary, &dataset->cache->reading}, error);
    g_free(dictionary.slots);
    column->counts = g_new0(uint32_t, column->distinct);
    if (goes_on)
        memcpy(column->counts, earlier->counts, earlier->distinct * sizeof *column->counts);
    for (uint32_t row = first; row <= column->rows; row++)
        column->counts[column->codes[row]]++;
    column->numbers = g_new(double, column->distinct);
    column->as_numbers =
        number_column_learn(column->values, column->distinct, '.', column->numbers);
    dataset->cache->reading = 0;
    return ok ? g_steal_pointer(&column) : NULL;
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
