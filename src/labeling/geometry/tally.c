#include "labeling/geometry/tally.h"

#include "base/memory.h"

#include <math.h>

#define MOST_CELLS 1.1e6
/* Amounts are kept in such parts. Running sums may wrap round; their differences are still right.
 */
#define PARTS 16.0

struct Tally {
    double cells_per_px;
    int columns, rows;
    uint32_t *sums; /* with a row and a column of zeros before the cells */
    /* By row, the last one up to it that has anything. The others are never written, which spares
     * a sparse map most of the work, and of the memory. */
    int *filled_row;
};

/* From the first cell up to, not including, the last. */
typedef struct {
    int left, top, right, bottom;
} Cells;

Tally *tally_new(Size view, double cell_px)
{
    Tally *tally = NEW_ARRAY(Tally, 1);
    tally->cells_per_px = 1 / greater(cell_px, ceil(sqrt(view.w * view.h / MOST_CELLS)));
    tally->columns = (int)(view.w * tally->cells_per_px) + 1;
    tally->rows = (int)(view.h * tally->cells_per_px) + 1;
    tally->sums = NEW_ARRAY(uint32_t, (size_t)(tally->columns + 1) * (size_t)(tally->rows + 1));
    tally->filled_row = NEW_ARRAY(int, (size_t)tally->rows + 1);
    return tally;
}

void tally_free(Tally *tally)
{
    if (!tally)
        return;
    memory_free(tally->sums);
    memory_free(tally->filled_row);
    memory_free(tally);
}

static uint32_t *sum_at(const Tally *tally, int column, int row)
{
    return &tally->sums[(size_t)row * (size_t)(tally->columns + 1) + (size_t)column];
}

void tally_add(Tally *tally, Pixel at, double amount)
{
    double column = at.x * tally->cells_per_px, row = at.y * tally->cells_per_px;
    if (!(column >= 0 && row >= 0 && column < tally->columns && row < tally->rows))
        return;
    *sum_at(tally, (int)column + 1, (int)row + 1) += (uint32_t)(amount * PARTS + 0.5);
    tally->filled_row[(int)row + 1] = (int)row + 1;
}

void tally_add_disc(Tally *tally, Pixel center, double radius)
{
    double cell_px = 1 / tally->cells_per_px;
    int reach = (int)(radius * tally->cells_per_px);
    for (int down = -reach; down <= reach; down++) {
        int across = (int)sqrt(reach * reach - down * down);
        for (int i = -across; i <= across; i++)
            tally_add(tally, (Pixel){center.x + i * cell_px, center.y + down * cell_px},
                      cell_px * cell_px);
    }
}

void tally_close(Tally *tally)
{
    for (int row = 1; row <= tally->rows; row++) {
        int last = tally->filled_row[row - 1];
        if (!tally->filled_row[row]) {
            tally->filled_row[row] = last;
            continue;
        }
        uint32_t *own = sum_at(tally, 0, row), *above = sum_at(tally, 0, last), running = 0;
        for (int column = 1; column <= tally->columns; column++) {
            running += own[column];
            own[column] = running + above[column];
        }
    }
}

static Cells cells_under(const Tally *tally, Rect rect)
{
    double scale = tally->cells_per_px;
    return (Cells){(int)clamped(rect.x * scale, 0, tally->columns),
                   (int)clamped(rect.y * scale, 0, tally->rows),
                   (int)clamped((rect.x + rect.w) * scale + 1, 0, tally->columns),
                   (int)clamped((rect.y + rect.h) * scale + 1, 0, tally->rows)};
}

static double sum_of(const Tally *tally, Cells cells)
{
    if (cells.right <= cells.left || cells.bottom <= cells.top)
        return 0;
    const uint32_t *top = sum_at(tally, 0, tally->filled_row[cells.top]),
                   *bottom = sum_at(tally, 0, tally->filled_row[cells.bottom]);
    return (bottom[cells.right] - bottom[cells.left] - top[cells.right] + top[cells.left]) / PARTS;
}

double tally_sum(const Tally *tally, Rect rect)
{
    return tally ? sum_of(tally, cells_under(tally, rect)) : 0;
}

double tally_sum_around(const Tally *tally, Rect rect, Rect hole)
{
    if (!tally)
        return 0;
    Cells all = cells_under(tally, rect), own = cells_under(tally, hole);
    Cells shared = {(int)greater(all.left, own.left), (int)greater(all.top, own.top),
                    (int)lesser(all.right, own.right), (int)lesser(all.bottom, own.bottom)};
    return sum_of(tally, all) - sum_of(tally, shared);
}
