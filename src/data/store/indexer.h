/* Keeps a dataset's index, categories and span of time in step with its rows, for the writer. */
#pragma once

#include "data/store/reader.h"
#include "data/store/store.h"

typedef struct Indexer Indexer;

/* Goes on from what the dataset says of itself. Its `origin` must be set. `track_column` is
 * NO_COLUMN unless its tracks are to be kept up too. */
Indexer *indexer_new(sqlite3 *db, Dataset *dataset, int track_column, GError **error);
void indexer_free(Indexer *indexer);
/* All removals come before the first addition. */
gboolean indexer_remove(Indexer *indexer, const Record *record, GError **error);
gboolean indexer_add(Indexer *indexer, const Record *record, GError **error);
gboolean indexer_flush(Indexer *indexer, Store *store, GError **error);
