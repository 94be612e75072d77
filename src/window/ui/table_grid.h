/* The table's columns and lines, linked both ways with the map. */
#pragma once

#include "window/app/table_lines.h"

typedef struct {
    double top;  /* in lines */
    double left; /* in pixels */
    uint32_t lines_in_view;
    Sorting sorting;
    GArray *widths;        /* of double, by column; empty until they are measured */
    uint32_t revealed_row; /* the chosen one, once it has been scrolled to */
} TableGrid;

/* For other columns. */
void table_grid_reset(TableGrid *grid);
void table_grid_run(App *app, TableGrid *grid, const TablePage *page, Rect room);
