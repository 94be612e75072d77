/* Reading a dataset's rows out of its blocks. A damaged block is a failure that names the dataset.
 */
#pragma once

#include "data/store/block.h"
#include "data/store/store.h"

/* For reading many single rows; quickest in their order. */
typedef struct RecordReader RecordReader;

RecordReader *record_reader_new(Store *store, const Dataset *dataset, GError **error);
void record_reader_free(RecordReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RecordReader, record_reader_free)
/* Before the first is read. A record then has only its text, its category, and the fields that the
 * rules use; unless they use its time. */
void record_reader_keep_to_labels(RecordReader *reader, const RowRules *rules);

/* The record lasts until the next is read. */
gboolean record_read(RecordReader *reader, uint32_t row, Record *record, GError **error);
/* Copies of all the records of the block that has this row. */
GPtrArray *records_of_block(Store *store, const Dataset *dataset, uint32_t row, GError **error);
/* A copy; free with g_free. */
Record *record_load(Store *store, const Dataset *dataset, uint32_t row, GError **error);

/* Returns whether to go on. The record is valid during the call only. */
typedef bool RecordVisitor(const Record *record, void *data);

/* In the order of import, from the row `first` on. */
gboolean records_visit(Store *store, const Dataset *dataset, uint32_t first, RecordVisitor *visit,
                       void *data, GError **error);

/* Opens `*blob` on that row of one of the dataset's tables, or moves it there if it is open. */
gboolean blob_move_to(sqlite3 *db, const Dataset *dataset, const char *table, const char *column,
                      int64_t id, sqlite3_blob **blob, GError **error);
