/* The lines of a table: rows, groups, or the rows that an import skipped. Only their order is kept,
 * and cells are read as they are wanted. */
#pragma once

#include "data/count/groups.h"
#include "data/count/row_order.h"

#include <stdio.h>

typedef enum { LIST_ROWS, LIST_GROUPS, LIST_SKIPPED } ListingKind;

#define NO_LINE UINT32_MAX

/* Shared, and read-only once made. */
typedef struct {
    ListingKind kind;
    Dataset *dataset;
    GStrv columns;
    uint32_t count;
    uint32_t *items; /* by line: its row, its group, or its place among the skipped */
    Groups *groups;  /* NULL unless it is of groups, as is the next */
    Total *totals;
    GPtrArray *skipped;
} Listing;

/* Of these rows or, if the choices have groups, of those. */
Listing *listing_new(Store *store, Dataset *dataset, const LayerChoices *choices,
                     const RowBits *rows, Sorting sorting, GError **error);
Listing *listing_of_skipped(Store *store, Dataset *dataset, Sorting sorting, GError **error);
Listing *listing_ref(Listing *listing);
void listing_unref(Listing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Listing, listing_unref)

/* Of GStrv: so many lines from `first` on, or as many as there are. */
GPtrArray *listing_read(const Listing *listing, Store *store, uint32_t first, uint32_t count,
                        GError **error);
/* As CSV, with a comma or a tab. `done` rises to 1. Errors of the stream are left in it. */
gboolean listing_write(const Listing *listing, Store *store, char separator, FILE *out,
                       _Atomic double *done, GError **error);

/* The row that stands for a line on the map, or 0; and back. */
uint32_t listing_row(const Listing *listing, uint32_t line);
uint32_t listing_find(const Listing *listing, uint32_t row);
