#include "data/column/by_value.h"

#include "base/random.h"
#include "data/column/dictionary.h"

/* Finding the distinct values pays while each has so many rows, on average. */
enum { ROWS_A_VALUE = 16 };

typedef struct {
    Column *column;
    Dictionary dictionary;
    uint32_t most_values;
    uint32_t *codes; /* by row */
} Coding;

static const char *cell_at(const ScannedBlock *block, uint32_t row, char buffer[SHORT_CELL_SIZE])
{
    return packed_cell(&block->cells, row - block->first, buffer);
}

/* A number that the block has had before need not be written out and looked up again. */
static void find_codes(ScannedBlock *block, void *data)
{
    enum { REMEMBERED = 4096 };
    const Coding *coding = data;
    const PackedCells *cells = &block->cells;
    uint32_t *codes = coding->codes + block->first;
    uint16_t seen[REMEMBERED] = {0}; /* an index plus one */
    char buffer[SHORT_CELL_SIZE];
    for (size_t i = block->from - block->first; i < block->end - block->first; i++) {
        if (cells->kind != CELLS_TEXT) {
            uint16_t *slot = &seen[hash_mix((uint64_t)cells->values[i]) % REMEMBERED];
            if (*slot && cells->values[*slot - 1] == cells->values[i] &&
                cells->marks[*slot - 1] == cells->marks[i]) {
                codes[i] = codes[*slot - 1];
                continue;
            }
            *slot = (uint16_t)(i + 1);
        }
        codes[i] = dictionary_find(&coding->dictionary, packed_cell(cells, i, buffer));
    }
}

static bool add_new_values(ScannedBlock *block, void *data)
{
    Coding *coding = data;
    uint32_t *codes = coding->codes;
    char buffer[SHORT_CELL_SIZE];
    for (uint32_t row = block->from; row < block->end; row++) {
        if (codes[row] == NO_CODE)
            codes[row] = dictionary_add(&coding->dictionary, cell_at(block, row, buffer));
    }
    return coding->dictionary.count <= coding->most_values;
}

static void copy_rows(Coding *coding, const Column *earlier)
{
    for (uint32_t code = 0; code < earlier->code_count; code++)
        dictionary_add(&coding->dictionary, earlier->values[code]);
    for (uint32_t row = 1; row <= earlier->rows; row++)
        coding->codes[row] = column_code(earlier, row);
}

/* Gives the codes that a first reading would, as a value may have gone, or now come sooner. */
static void renumber(Coding *coding)
{
    Dictionary old = coding->dictionary;
    uint32_t *codes = coding->codes;
    g_autofree uint32_t *renumbered = g_new0(uint32_t, old.count);
    coding->dictionary = dictionary_make();
    for (uint32_t row = 1, rows = coding->column->rows; row <= rows; row++) {
        uint32_t code = codes[row];
        if (!renumbered[code] && code)
            renumbered[code] = dictionary_add(&coding->dictionary, old.values[code]);
        codes[row] = renumbered[code];
    }
    dictionary_clear(&old);
}

static void take_values(Column *column, Dictionary *dictionary)
{
    column->code_count = dictionary->count;
    column->values = g_steal_pointer(&dictionary->values);
    column->texts = g_steal_pointer(&dictionary->texts);
    column->numbers = g_new(double, column->code_count);
    column->as_numbers =
        number_column_learn(column->values, column->code_count, '.', column->numbers);
}

gboolean column_read_by_value(Column *column, Store *store, const Dataset *dataset,
                              const Column *earlier, ChangedRows changes, GError **error)
{
    Coding coding = {column, dictionary_make(),
                     column->needs_distinct_values
                         ? UINT32_MAX
                         : MAX(column->rows / ROWS_A_VALUE, CELLS_THAT_SHOW_THE_MARK)};
    coding.codes = g_new0(uint32_t, (size_t)column->rows + 1);
    if (earlier)
        copy_rows(&coding, earlier);
    Scan scan = {changes, find_codes, add_new_values, &coding};
    gboolean ok = scan_column(store, dataset, column->index, &scan, error);
    if (coding.dictionary.count > coding.most_values) {
        column->as_numbers.mark =
            mark_shown_by(coding.dictionary.values, coding.dictionary.count, '.');
    } else if (ok) {
        if (changes.revised && changes.revised->len > 0)
            renumber(&coding);
        take_values(column, &coding.dictionary);
        column_take_codes(column, g_steal_pointer(&coding.codes));
    }
    g_free(coding.codes);
    dictionary_clear(&coding.dictionary);
    return ok;
}
