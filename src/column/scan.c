#include "column/scan.h"

#include "base/parallel.h"

enum { ROUND_BLOCKS = 64 };

typedef struct {
    const Scan *scan;
    StoredCells stored[ROUND_BLOCKS];
    ScannedBlock blocks[ROUND_BLOCKS];
    bool is_whole[ROUND_BLOCKS];
    int count;
} Round;

static void unpack(int index, void *data)
{
    Round *round = data;
    ScannedBlock *block = &round->blocks[index];
    round->is_whole[index] = stored_cells_unpack(&round->stored[index], &block->cells);
    if (round->is_whole[index])
        round->scan->work(block, round->scan->data);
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
        *row = end;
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
    for (uint32_t row = scan->first_new, most = 1; ok && goes_on && row <= dataset->points;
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
