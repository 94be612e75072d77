/* The rows of a record: itself, or else one for each place in its lists. */
#pragma once

#include "ingest/json/envelope.h"
#include "ingest/json/search.h"
#include "ingest/json/tree.h"
#include "ingest/rows/spool.h"

typedef struct RecordRows RecordRows;

/* All four must outlive it. */
RecordRows *record_rows_new(Spool *spool, const JsonTree *tree, const JsonRecords *records,
                            const Envelope *envelope);
void record_rows_free(RecordRows *rows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RecordRows, record_rows_free)

/* Of the record that is in the tree. */
gboolean record_rows_add(RecordRows *rows, GError **error);
/* Counts a place outside the records. */
void record_rows_leave_place(RecordRows *rows, const char *path);
/* Settles which of the columns that we add are needed, and tells of the places not taken. */
void record_rows_finish(RecordRows *rows, GString *notes);
int64_t record_rows_records(const RecordRows *rows);
/* The column with the features' ids; NULL if there is none. */
const char *record_rows_id_column(const RecordRows *rows);
