/* What a column holds, for the layer panel's filters. Worked out in the background. */
#pragma once

#include "base/worker.h"
#include "data/column/column.h"
#include "data/store/store.h"

enum { MAX_LISTED_VALUES = 40 };

typedef enum { SUMMARY_VALUES, SUMMARY_NUMBERS, SUMMARY_TEXT } SummaryKind;

typedef struct {
    Dataset *dataset;
    Column *column; /* NULL if it could not be read */
    int index;
    SummaryKind kind;
    uint32_t codes[MAX_LISTED_VALUES]; /* of the values, the commonest first */
    unsigned code_count;

} ColumnSummary;

typedef struct Summaries Summaries;

Summaries *summaries_new(const Store *store, Wake *wake);
void summaries_free(Summaries *summaries);

/* NULL until it is ready; asking starts the work. It lasts until the next call. */
const ColumnSummary *summaries_get(Summaries *summaries, Dataset *dataset, int column);
