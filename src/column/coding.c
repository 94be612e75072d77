#include "column/coding.h"

#include "base/random.h"
#include "column/dictionary.h"

typedef struct {
    Column *column;
    Dictionary dictionary;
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
    uint32_t *codes = coding->column->codes + block->first;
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
    uint32_t *codes = coding->column->codes;
    char buffer[SHORT_CELL_SIZE];
    for (uint32_t row = block->from; row < block->end; row++) {
        if (codes[row] == NO_CODE)
            codes[row] = dictionary_add(&coding->dictionary, cell_at(block, row, buffer));
    }
    return true;
}

static void copy_rows(Coding *coding, const Column *earlier)
{
    for (uint32_t code = 0; code < earlier->distinct; code++)
        dictionary_add(&coding->dictionary, earlier->values[code]);
    memcpy(coding->column->codes, earlier->codes, (earlier->rows + (size_t)1) * sizeof(uint32_t));
}

/* Gives the codes that a first reading would, as a value may have gone, or now come sooner. */
static void renumber(Coding *coding)
{
    Dictionary old = coding->dictionary;
    uint32_t *codes = coding->column->codes;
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

static void count_rows(Column *column, const Column *earlier)
{
    column->counts = g_new0(uint32_t, column->distinct);
    if (earlier)
        memcpy(column->counts, earlier->counts, earlier->distinct * sizeof *column->counts);
    for (uint32_t row = earlier ? earlier->rows + 1 : 1; row <= column->rows; row++)
        column->counts[column->codes[row]]++;
}

gboolean column_read_coded(Column *column, Store *store, const Dataset *dataset,
                           const Column *earlier, ChangedRows changes, GError **error)
{
    Coding coding = {column, dictionary_make()};
    column->codes = g_new0(uint32_t, (size_t)column->rows + 1);
    if (earlier)
        copy_rows(&coding, earlier);
    Scan scan = {changes, find_codes, add_new_values, &coding};
    gboolean ok = scan_column(store, dataset, (size_t)column->index, &scan, error);
    bool is_revised = changes.revised && changes.revised->len > 0;
    if (ok && is_revised)
        renumber(&coding);
    column->distinct = coding.dictionary.count;
    column->values = g_steal_pointer(&coding.dictionary.values);
    column->texts = g_steal_pointer(&coding.dictionary.texts);
    dictionary_clear(&coding.dictionary);
    if (!ok)
        return FALSE;
    count_rows(column, is_revised ? NULL : earlier);
    column->numbers = g_new(double, column->distinct);
    column->as_numbers =
        number_column_learn(column->values, column->distinct, '.', column->numbers);
    return TRUE;
}
