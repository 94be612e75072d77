/* The lines that the table shows, listed and read in the background. */
#pragma once

#include "data/count/listing.h"
#include "window/app/app.h"

typedef struct TableLines TableLines;

typedef struct {
    bool of_skipped;
    Sorting sorting;
    uint32_t first, count; /* the lines in view */
    uint32_t sought_row;   /* whose line is wanted, or 0 */
} TableRequest;

typedef struct {
    Listing *listing;
    uint32_t first;
    GPtrArray *lines; /* of GStrv, from that one on */
    uint32_t sought_row, found_line;
} TablePage;

TableLines *table_lines_new(const App *app);
void table_lines_free(TableLines *lines);

/* Of the current layer, under its filters and the clock. */
void table_lines_update(App *app, TableRequest request);
/* The latest, perhaps of an earlier request. NULL if there is none for this dataset. */
const TablePage *table_page(const App *app);
/* Whether its listing is of the latest request. */
bool table_page_is_current(const App *app);
