/* A table made from another. Each takes the old table, also where it fails. */
#pragma once

#include "ingest/read/table.h"

typedef struct {
    const char *const *names; /* ended by NULL */
    /* Adds a cell for each name. */
    void (*fill)(void *data, const char *const *cells, RowBuilder *row);
    void (*describe)(void *data, GString *notes); /* after the last row; may be NULL */
    GDestroyNotify free_data;
    void *data;
} MoreColumns;

Table *table_with_more_columns(Table *table, MoreColumns more, GError **error);

/* A row for each cell under a date, with the other columns and `place`, `date` and `value`. It
 * takes `dates`, which has one for each column, or else an empty text. */
Table *table_made_long(Table *table, GStrv dates, GError **error);
