#include "data/count/bar_counts.h"

#include "base/parallel.h"
#include "data/count/shown_rows.h"
#include "data/store/fields.h"

#include <assert.h>

enum { WORDS_A_TASK = 8192, LANES = 4, KEYS = 256 };

typedef struct {
    BarCounts *counts;
    const RowBits *others, *own; /* the second is NULL if it has no filter */
} Counting;

/* Neighbouring rows go into different lanes, so that a run of one value does not wait on itself. */
typedef uint32_t Tallies[LANES][KEYS];

static void tally_word(Tallies tallies, const uint8_t *keys, uint64_t bits)
{
    if (bits == UINT64_MAX) {
#pragma GCC unroll 64
        for (int i = 0; i < 64; i++)
            tallies[i % LANES][keys[i]]++;
        return;
    }
    for (unsigned i = 0; bits; bits &= bits - 1)
        tallies[i++ % LANES][keys[__builtin_ctzll(bits)]]++;
}

/* A key is a row's code where that is one byte, and else its bar. */
static void count_part(int task, void *data)
{
    const Counting *counting = data;
    const Bars *bars = counting->counts->bars;
    const Column *column = bars->column;
    assert(bars->of_code);
    bool keys_are_codes = column->codes && column->code_size == 1;
    const uint8_t *by_row = keys_are_codes ? column->codes : column->codes ? NULL : bars->of_code;
    Tallies kept = {0}, dropped = {0};
    uint32_t first = (uint32_t)task * WORDS_A_TASK;
    for (uint32_t i = first; i < MIN(first + WORDS_A_TASK, row_bits_words(counting->others)); i++) {
        uint64_t bits = counting->others->words[i],
                 own = counting->own ? counting->own->words[i] : UINT64_MAX;
        uint8_t looked_up[64] = {0};
        for (uint64_t rest = by_row ? 0 : bits; rest; rest &= rest - 1)
            looked_up[__builtin_ctzll(rest)] =
                bars->of_code[column_code(column, 64 * i + (uint32_t)__builtin_ctzll(rest))];
        const uint8_t *keys = by_row ? by_row + (size_t)64 * i : looked_up;
        tally_word(kept, keys, bits & own);
        tally_word(dropped, keys, bits & ~own);
    }
    for (uint32_t key = 0; key < (keys_are_codes ? column->code_count : MAX_BARS + 1); key++) {
        uint32_t bar = keys_are_codes ? bars->of_code[key] : key;
        for (int lane = 0; lane < LANES; lane++) {
            __atomic_fetch_add(&counting->counts->kept[bar], kept[lane][key], __ATOMIC_RELAXED);
            __atomic_fetch_add(&counting->counts->all[bar], kept[lane][key] + dropped[lane][key],
                               __ATOMIC_RELAXED);
        }
    }
}

gboolean bar_counts_get(Store *store, Dataset *dataset, const PointQuery *query, int field,
                        BarCounts *counts, GError **error)
{
    const LayerData *layer = query->layer;
    g_autoptr(RowBits) unhidden = NULL;
    g_autoptr(RowBits) others = NULL;
    g_autoptr(RowBits) own = NULL;
    *counts = (BarCounts){bars_get(store, dataset, field, error)};
    if (!counts->bars || !query_unhidden_rows(store, dataset, query, &unhidden, error))
        return FALSE;
    const char *colour =
        layer->choices.category ? layer->choices.category : dataset->category_column;
    row_bits_narrow(field == field_find(dataset, colour) ? &own : &others, unhidden);
    for (unsigned i = 0; i < layer->filters->len; i++) {
        LayerFilter filter = g_array_index(layer->filters, LayerFilter, i);
        row_bits_narrow(filter.field == field ? &own : &others, filter.rows);
    }
    if (!others)
        others = row_bits_all(layer->rows);
    run_on_all_cores((int)(row_bits_words(others) / WORDS_A_TASK + 1), count_part,
                     &(Counting){counts, others, own});
    return TRUE;
}

void bar_counts_clear(BarCounts *counts)
{
    g_clear_pointer(&counts->bars, bars_unref);
}
