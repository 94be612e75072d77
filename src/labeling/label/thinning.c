#include "labeling/label/thinning.h"

#include "base/memory.h"
#include "base/random.h"
#include "labeling/geometry/grid.h"

#include <math.h>

/* A cell's quota is spread over this many parts a side, since a labeling gains more from points
 * at a crowd's rim than from several in its middle. */
enum { PARTS_PER_SIDE = 8, ROUNDS = 4 };

typedef struct {
    double weight;
    uint32_t shuffle; /* breaks ties the same way in every frame */
    uint32_t site;
} Rank;

typedef struct {
    int64_t column, row;
    uint32_t count, taken;
    uint64_t parts_used; /* in this round */
} Cell;

typedef struct {
    Cell *cells;
    size_t cell_count;
    uint32_t *cell_of; /* by site */
    uint8_t *part_of;
} CellCounts;

Size typical_label_size(const LabelRequest *request)
{
    Size sum = {0}, largest = {0};
    for (size_t i = 0; i < request->count; i++) {
        const Site *site = &request->sites[i];
        sum = (Size){sum.w + site->w, sum.h + site->h};
        largest = (Size){greater(largest.w, site->w), greater(largest.h, site->h)};
    }
    double count = greater(1, (double)request->count);
    return grid_cell_for((Size){sum.w / count, sum.h / count}, largest);
}

static CellCounts count_by_cell(const LabelRequest *request)
{
    CellCounts counts = {.cells = NEW_ARRAY(Cell, request->count),
                         .cell_of = NEW_ARRAY(uint32_t, request->count),
                         .part_of = NEW_ARRAY(uint8_t, request->count)};
    size_t slot_count = 2 * request->count + 1;
    uint32_t *slots = NEW_ARRAY(uint32_t, slot_count); /* open addressing: a cell's index + 1 */
    Size size = typical_label_size(request);
    for (size_t i = 0; i < request->count; i++) {
        double x = request->sites[i].x / size.w, y = request->sites[i].y / size.h;
        Cell cell = {.column = (int64_t)floor(x), .row = (int64_t)floor(y)};
        size_t slot = hash_mix(hash_mix((uint64_t)cell.column) + (uint64_t)cell.row) % slot_count;
        while (slots[slot] && (counts.cells[slots[slot] - 1].column != cell.column ||
                               counts.cells[slots[slot] - 1].row != cell.row))
            slot = (slot + 1) % slot_count;
        if (!slots[slot]) {
            counts.cells[counts.cell_count++] = cell;
            slots[slot] = (uint32_t)counts.cell_count;
        }
        counts.cell_of[i] = slots[slot] - 1;
        counts.cells[counts.cell_of[i]].count++;
        int part_x = (int)((x - floor(x)) * PARTS_PER_SIDE) % PARTS_PER_SIDE;
        int part_y = (int)((y - floor(y)) * PARTS_PER_SIDE) % PARTS_PER_SIDE;
        counts.part_of[i] = (uint8_t)(part_y * PARTS_PER_SIDE + part_x);
    }
    memory_free(slots);
    return counts;
}

static bool quota_fits(const CellCounts *counts, size_t quota, ThinningLimits limits)
{
    double sites = 0, crowding = 0;
    for (size_t i = 0; i < counts->cell_count; i++) {
        double count = lesser(counts->cells[i].count, (double)quota);
        sites += count;
        crowding += count * count;
    }
    return sites <= (double)limits.max_sites && crowding <= limits.max_crowding;
}

static size_t largest_quota(const CellCounts *counts, size_t site_count, ThinningLimits limits)
{
    size_t low = 1, high = site_count;
    while (low < high) {
        size_t middle = (low + high + 1) / 2;
        if (quota_fits(counts, middle, limits))
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

static int compare_ranks(const void *first, const void *second)
{
    const Rank *a = first, *b = second;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    if (a->shuffle != b->shuffle)
        return a->shuffle < b->shuffle ? -1 : 1;
    return a->site < b->site ? -1 : 1;
}

/* Takes at most one site from each part of a cell, or any if `last`. Returns how many are left. */
static size_t take_round(CellCounts *counts, Rank *waiting, size_t count, size_t quota, bool last,
                         bool *chosen)
{
    for (size_t i = 0; i < counts->cell_count; i++)
        counts->cells[i].parts_used = 0;
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t site = waiting[i].site;
        Cell *cell = &counts->cells[counts->cell_of[site]];
        uint64_t part = (uint64_t)1 << counts->part_of[site];
        if (cell->taken < quota && (last || !(cell->parts_used & part))) {
            cell->taken++;
            cell->parts_used |= part;
            chosen[site] = true;
        } else {
            waiting[left++] = waiting[i];
        }
    }
    return left;
}

size_t thin_sites(const LabelRequest *request, ThinningLimits limits, Site *out)
{
    CellCounts counts = count_by_cell(request);
    size_t quota = largest_quota(&counts, request->count, limits), waiting_count = 0;
    bool *chosen = NEW_ARRAY(bool, request->count);
    Rank *waiting = NEW_ARRAY(Rank, request->count);
    for (uint32_t i = 0; i < request->count; i++) {
        const Site *site = &request->sites[i];
        chosen[i] = counts.cells[counts.cell_of[i]].count <= quota || site->pinned ||
                    labeling_find(request->previous, site->id);
        if (!chosen[i])
            waiting[waiting_count++] =
                (Rank){site->weight, (uint32_t)hash_mix((uint64_t)site->id), i};
    }
    qsort(waiting, waiting_count, sizeof *waiting, compare_ranks);
    for (int round = 1; round <= ROUNDS; round++)
        waiting_count = take_round(&counts, waiting, waiting_count, quota, round == ROUNDS, chosen);

    size_t chosen_count = 0;
    for (size_t i = 0; i < request->count; i++) {
        if (chosen[i])
            out[chosen_count++] = request->sites[i];
    }
    for (size_t i = 0; i < waiting_count; i++)
        out[chosen_count + i] = request->sites[waiting[i].site];
    memory_free(waiting);
    memory_free(chosen);
    memory_free(counts.cells);
    memory_free(counts.cell_of);
    memory_free(counts.part_of);
    return chosen_count;
}
