/* A growing set of rectangles that finds those that meet a given one. */
#pragma once

#include "base/geo/rect.h"

#include <stddef.h>
#include <stdint.h>

typedef struct Grid Grid;

typedef struct {
    uint32_t a, b; /* a < b */
} Pair;

typedef struct {
    Pair *items;
    size_t count;
} Pairs;

/* Quickest when `cell` is about the size of the rectangles. The plane is unbounded. */
Grid *grid_new(Size cell, size_t expected_count);
void grid_free(Grid *grid);

/* Rectangles are numbered from 0 in the order in which they are added. */
void grid_add(Grid *grid, Rect rect);
bool grid_meets(Grid *grid, Rect rect);
/* The number of one that meets it, or -1. */
int64_t grid_find(Grid *grid, Rect rect);

/* A cell size that suits rectangles of this mean and this largest size. */
Size grid_cell_for(Size mean, Size largest);

/* All pairs of rectangles that meet. The caller frees `items`. */
Pairs grid_meeting_pairs(const Rect *rects, size_t count);
