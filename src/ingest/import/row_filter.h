/* The conditions of an import's --where. Those on a part of the time wait until that is read. */
#pragma once

#include "ingest/import/opened_file.h"

typedef struct RowFilter RowFilter;

RowFilter *row_filter_new(const OpenedFile *file, GStrv conditions, const Dataset *dataset,
                          GError **error);
void row_filter_free(RowFilter *filter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RowFilter, row_filter_free)

/* Both are safe to call from any thread. */
bool row_filter_passes_cells(const RowFilter *filter, const char *const *cells);
bool row_filter_passes_time(const RowFilter *filter, Timestamp time);
