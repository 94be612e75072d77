/* A file's rows go to the writer in batches: while some are converted and packed on all cores, the
 * next are read and the last are written. The result is the same for any number of cores. */
#pragma once

#include "data/store/writer.h"
#include "ingest/import/convert.h"
#include "ingest/import/opened_file.h"
#include "ingest/import/row_filter.h"

typedef struct {
    RowCounts counts;
    GBytes *skipped; /* see skipped_rows.h; or NULL */
    int64_t rows, taken;
    WrittenFacts written;
    char *sample_label; /* NULL if no row has a text; the caller's to free */
} RowTotals;

/* Told of the records that have just been written, by one thread at a time. */
typedef void BatchListener(const Record *records, size_t count, void *data);

/* `listen` may be NULL. */
gboolean write_in_batches(OpenedFile *file, const ImportRequest *request, const RowFilter *filter,
                          Writer *writer, BatchListener *listen, void *data, RowTotals *totals,
                          GError **error);
