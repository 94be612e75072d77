#include "labeling/geometry/grid.h"

#include "base/memory.h"

#include <math.h>

typedef struct {
    Rect rect;
    uint32_t seen_by; /* the last search that met it, as it lies in several cells */
} Item;

typedef struct {
    uint32_t item;
    uint32_t next; /* 0 ends the list */
} Link;

/* The cells wrap round a torus, so clusters far apart cost no memory for the space between. */
struct Grid {
    Size cell;
    int64_t side;
    uint32_t *heads;
    Item *items;
    Link *links;
    uint32_t *found;
    size_t item_count, item_capacity, link_count, link_capacity, found_capacity;
    uint32_t searches;
};

typedef struct {
    int64_t left, top, right, bottom;
} CellRange;

Grid *grid_new(Size cell, size_t expected_count)
{
    Grid *grid = NEW_ARRAY(Grid, 1);
    grid->cell = cell;
    grid->side = 8;
    while ((size_t)(grid->side * grid->side) < 4 * expected_count && grid->side < 2048)
        grid->side *= 2;
    grid->heads = NEW_ARRAY(uint32_t, (size_t)(grid->side * grid->side));
    grid->link_count = 1;
    return grid;
}

void grid_free(Grid *grid)
{
    memory_free(grid->heads);
    memory_free(grid->items);
    memory_free(grid->links);
    memory_free(grid->found);
    memory_free(grid);
}

static CellRange cells_under(const Grid *grid, Rect rect)
{
    CellRange range = {(int64_t)floor(rect.x / grid->cell.w), (int64_t)floor(rect.y / grid->cell.h),
                       (int64_t)floor((rect.x + rect.w) / grid->cell.w),
                       (int64_t)floor((rect.y + rect.h) / grid->cell.h)};
    if (range.right - range.left >= grid->side)
        range.right = range.left + grid->side - 1;
    if (range.bottom - range.top >= grid->side)
        range.bottom = range.top + grid->side - 1;
    return range;
}

static uint32_t *head_of(const Grid *grid, int64_t column, int64_t row)
{
    return &grid->heads[(row & (grid->side - 1)) * grid->side + (column & (grid->side - 1))];
}

void grid_add(Grid *grid, Rect rect)
{
    grid->items =
        memory_reserve(grid->items, &grid->item_capacity, grid->item_count + 1, sizeof(Item));
    grid->items[grid->item_count] = (Item){.rect = rect};
    CellRange range = cells_under(grid, rect);
    for (int64_t row = range.top; row <= range.bottom; row++) {
        for (int64_t column = range.left; column <= range.right; column++) {
            uint32_t *head = head_of(grid, column, row);
            grid->links = memory_reserve(grid->links, &grid->link_capacity, grid->link_count + 1,
                                         sizeof(Link));
            grid->links[grid->link_count] = (Link){(uint32_t)grid->item_count, *head};
            *head = (uint32_t)grid->link_count++;
        }
    }
    grid->item_count++;
}

/* Fills `grid->found` with at most `limit` items. */
static size_t find(Grid *grid, Rect rect, size_t limit)
{
    size_t count = 0;
    CellRange range = cells_under(grid, rect);
    grid->found =
        memory_reserve(grid->found, &grid->found_capacity, grid->item_count, sizeof(uint32_t));
    grid->searches++;
    for (int64_t row = range.top; row <= range.bottom; row++) {
        for (int64_t column = range.left; column <= range.right; column++) {
            for (uint32_t at = *head_of(grid, column, row); at; at = grid->links[at].next) {
                Item *item = &grid->items[grid->links[at].item];
                if (item->seen_by == grid->searches || !rects_meet(item->rect, rect))
                    continue;
                item->seen_by = grid->searches;
                grid->found[count++] = grid->links[at].item;
                if (count == limit)
                    return count;
            }
        }
    }
    return count;
}

bool grid_meets(Grid *grid, Rect rect)
{
    return find(grid, rect, 1) > 0;
}

int64_t grid_find(Grid *grid, Rect rect)
{
    return grid_meets(grid, rect) ? (int64_t)grid->found[0] : -1;
}

Size grid_cell_for(Size mean, Size largest)
{
    /* A giant among dwarfs must not cover a million cells. */
    return (Size){greater(mean.w, largest.w / 16), greater(mean.h, largest.h / 16)};
}

Pairs grid_meeting_pairs(const Rect *rects, size_t count)
{
    Size mean = {0}, largest = {0};
    for (size_t i = 0; i < count; i++) {
        mean = (Size){mean.w + rects[i].w / (double)count, mean.h + rects[i].h / (double)count};
        largest = (Size){greater(largest.w, rects[i].w), greater(largest.h, rects[i].h)};
    }
    Grid *grid = grid_new(grid_cell_for(mean, largest), count);
    Pairs pairs = {0};
    size_t capacity = 0;
    for (uint32_t b = 0; b < count; b++) {
        size_t found = find(grid, rects[b], SIZE_MAX);
        pairs.items = memory_reserve(pairs.items, &capacity, pairs.count + found, sizeof(Pair));
        for (size_t i = 0; i < found; i++)
            pairs.items[pairs.count++] = (Pair){grid->found[i], b};
        grid_add(grid, rects[b]);
    }
    grid_free(grid);
    return pairs;
}
