/* The table that `glidemap count` writes. */
#pragma once

#include "data/column/row_bits.h"
#include "data/query/layer_choices.h"
#include "data/store/store.h"

#include <stdio.h>

enum { MAX_COUNTED_FIELDS = 8, MAX_COUNTED_LINES = 10000000 };

typedef struct {
    const LayerChoices *choices; /* for the groups and the measure */
    const RowBits *rows;
    int by[MAX_COUNTED_FIELDS]; /* fields */
    int by_count;
    GString *remarks; /* gets a line for whatever has no value */
} CountRequest;

/* As CSV. Nothing is written after a failure; errors of the stream are left in it. */
gboolean count_write(Store *store, Dataset *dataset, const CountRequest *request, FILE *out,
                     GError **error);
