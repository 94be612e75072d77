/* A row's number changes when its file does. Its mark is a short text by which it is found again:
 * its place, its time, hashes of its cells and of its label, and its id if it has one. */
#pragma once

#include "data/store/store.h"

/* Interned, and without spaces. NULL if the row cannot be read. */
const char *row_mark_of(Store *store, const Dataset *dataset, uint32_t row);
bool row_mark_is_valid(const char *mark);

typedef struct {
    const char *mark;
    uint32_t last_row;   /* which it was before, or 0 */
    bool is_of_place;    /* any row at that place will do, as among readings */
    const GArray *taken; /* of uint32_t: rows that it is not; may be NULL */
} RowSearch;

/* 0 if it is gone, or cannot be told from others. */
uint32_t row_mark_find(Store *store, const Dataset *dataset, RowSearch search);
