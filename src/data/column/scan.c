#include "data/column/scan.h"

#include "base/parallel.h"

enum { ROUND_BLOCKS = 64 };

typedef struct {
    const Scan *scan;
    StoredCells stored[ROUND_BLOCKS];
    ScannedBlock blocks[ROUND_BLOCKS];
    bool is_whole[ROUND_BLOCKS];
    int count;
    unsigned revised_passed;
} Round;

static void unpack(int index, void *data)
{
    Round *round = data;
    ScannedBlock *block = &round->blocks[index];
    round->is_whole[index] = stored_cells_unpack(&round->stored[index], &block->cells);
    if (round->is_whole[index])
        round->scan->work(block, round->scan->data);
}

/* The first that is wanted, from `row` on. */
static uint32_t next_row(Round *round, uint32_t row)
{
    const GArray *revised = round->scan->changes.revised;
    unsigned *passed = &round->revised_passed;
    while (revised && *passed < revised->len && g_array_index(revised, uint32_t, *passed) < row)
        ++*passed;
    uint32_t next_new = MAX(row, round->scan->changes.first_new);
    return revised && *passed < revised->len
               ? MIN(g_array_index(revised, uint32_t, *passed), next_new)
               : next_new;
}

/* Moves `*row` past the blocks that it has read. */
static gboolean read_round(CellsReader *reader, Round *round, int most, uint32_t *row,
                           GError **error)
{
    uint32_t rows = (uint32_t)reader->dataset->points;
    for (round->count = 0; round->count < most && *row <= rows; round->count++) {
        StoredCells *stored = &round->stored[round->count];
        if (!stored_cells_read(reader, *row, stored, error))
            return FALSE;
        uint32_t end = MIN(stored->first + stored->rows, rows + 1);
        round->blocks[round->count] = (ScannedBlock){{0}, stored->first, *row, end};
        *row = next_row(round, end);
    }
    return TRUE;
}

gboolean scan_column(Store *store, const Dataset *dataset, size_t column, const Scan *scan,
                     GError **error)
{
    g_auto(CellsReader) reader = {store, dataset, column};
    Round round = {scan};
    gboolean ok = TRUE;
    bool goes_on = true;
    /* The first rounds are small, so that the work of the later ones can use what they found. */
    for (uint32_t row = next_row(&round, 1), most = 1; ok && goes_on && row <= dataset->points;
         most = MIN(2 * most, ROUND_BLOCKS)) {
        ok = read_round(&reader, &round, (int)most, &row, error);
        run_on_all_cores(round.count, unpack, &round);
        for (int i = 0; i < round.count; i++) {
            ok = ok && (round.is_whole[i] || fail_damaged(dataset, error));
            goes_on = ok && goes_on && scan->finish(&round.blocks[i], scan->data);
            packed_cells_clear(&round.blocks[i].cells);
        }
        dataset->cache->reading = (double)(row - 1) / (double)dataset->points;
    }
    dataset->cache->reading = 0;
    return ok;
}
