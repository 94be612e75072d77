#include "data/column/scan.h"

#include "base/parallel.h"

enum { ROUND_BLOCKS = 64 };

typedef struct {
    const Scan *scan;
    int columns[2], column_count;
    StoredCells stored[ROUND_BLOCKS][2];
    ScannedBlock blocks[ROUND_BLOCKS];
    bool is_whole[ROUND_BLOCKS];
    int count;
    unsigned revised_passed;
} Round;

static bool unpack_block(const Round *round, StoredCells *stored, ScannedBlock *block)
{
    if (round->columns[0] >= 0)
        return stored_cells_unpack(stored, &block->cells);
    bool is_whole = true;
    for (int i = 0; is_whole && i < round->column_count; i++) {
        block->values[i] = g_new(int64_t, stored[i].found.rows);
        is_whole = block_unpack_values(stored[i].bytes, stored[i].found, round->columns[i],
                                       block->values[i]);
    }
    return is_whole;
}

static void unpack(int index, void *data)
{
    Round *round = data;
    ScannedBlock *block = &round->blocks[index];
    round->is_whole[index] = unpack_block(round, round->stored[index], block);
    if (round->is_whole[index] && round->scan->work)
        round->scan->work(block, round->scan->data);
}

static void round_clear(Round *round)
{
    for (int i = 0; i < ROUND_BLOCKS; i++) {
        packed_cells_clear(&round->blocks[i].cells);
        for (int k = 0; k < round->column_count; k++) {
            g_clear_pointer(&round->blocks[i].values[k], g_free);
            g_clear_pointer(&round->stored[i][k].bytes, g_free);
        }
    }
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
        StoredCells *stored = round->stored[round->count];
        for (int i = 0; i < round->column_count; i++) {
            if (!stored_cells_read(reader, *row, round->columns[i], &stored[i], error))
                return FALSE;
        }
        uint32_t end = MIN(stored->first + stored->found.rows, rows + 1);
        round->blocks[round->count] = (ScannedBlock){{0}, stored->first, *row, end};
        *row = next_row(round, end);
    }
    return TRUE;
}

static gboolean scan_rounds(Store *store, const Dataset *dataset, Round round, GError **error)
{
    g_auto(CellsReader) reader = {store, dataset};
    const Scan *scan = round.scan;
    gboolean ok = TRUE;
    bool goes_on = true;
    ThreadPool *threads = thread_pool_for_all_cores();
    /* The first rounds are small, so that the work of the later ones can use what they found. */
    for (uint32_t row = next_row(&round, 1), most = 1; ok && goes_on && row <= dataset->points;
         most = MIN(2 * most, ROUND_BLOCKS)) {
        ok = read_round(&reader, &round, (int)most, &row, error);
        thread_pool_run(threads, round.count, unpack, &round);
        for (int i = 0; i < round.count; i++) {
            ok = ok && (round.is_whole[i] || fail_damaged(dataset, error));
            goes_on =
                ok && goes_on && (!scan->finish || scan->finish(&round.blocks[i], scan->data));
        }
        round_clear(&round);
        dataset->cache->reading = (double)(row - 1) / (double)dataset->points;
    }
    thread_pool_free(threads);
    dataset->cache->reading = 0;
    return ok;
}

gboolean scan_column(Store *store, const Dataset *dataset, int column, const Scan *scan,
                     GError **error)
{
    return scan_rounds(store, dataset, (Round){scan, {column}, 1}, error);
}

gboolean scan_times(Store *store, const Dataset *dataset, const Scan *scan, GError **error)
{
    return scan_column(store, dataset, COLUMN_OF_TIME, scan, error);
}

gboolean scan_places(Store *store, const Dataset *dataset, const Scan *scan, GError **error)
{
    return scan_rounds(store, dataset, (Round){scan, {COLUMN_OF_LON, COLUMN_OF_LAT}, 2}, error);
}
