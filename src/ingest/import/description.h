/* What an import says of its dataset as a whole: how it was read, and how its first map looks. */
#pragma once

#include "ingest/import/batches.h"
#include "ingest/import/early_sample.h"

typedef struct {
    Store *store;
    const ImportRequest *request;
    OpenedFile file;
    Dataset *dataset;
    const Dataset *appended_to;
    const char *name, *source, *signature;
    RowTotals totals;
    EarlySample early;
    int64_t replaced;
    bool must_restart; /* rows were skipped that turn out to be true */
    bool is_unchanged; /* a feed had nothing new */
} Import;

/* Before the rows are written. */
void describe_dataset(Import *import);
/* Once they are indexed, from the writer's sample. */
void choose_defaults(Import *import, const GArray *sample);
