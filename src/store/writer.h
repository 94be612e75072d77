/* Writing a dataset, all in one transaction: until the commit, the store is as it was. */
#pragma once

#include "store/record.h"

#define MAX_POINTS 200000000

typedef enum { WRITE_NEW, WRITE_REPLACE, WRITE_APPEND } WriteMode;

typedef struct Writer Writer;

typedef struct {
    World place;
    Timestamp time;
    double weight;
    int text_length; /* in characters */
} SamplePoint;

/* `dataset` gives the name, the columns and the key column, and is completed by the writer. When
 * appending, it becomes the stored dataset's next revision, with any new columns after the old. */
Writer *writer_begin(Store *store, Dataset *dataset, WriteMode mode, GError **error);
/* Rolls back unless committed. */
void writer_free(Writer *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Writer, writer_free)

/* From here on, a record that has no key is known by its cells. The dataset must have a key column.
 */
void writer_key_by_content(Writer *writer);
/* `cells` are in the order of the columns given at the start, and stand in for the record's
 * fields. A record with the key of an earlier one replaces it. */
gboolean writer_add(Writer *writer, const Record *record, const char *const *cells, GError **error);
int64_t writer_replaced_count(const Writer *writer);

/* Whether any row is new, or other than it was. */
bool writer_has_changes(const Writer *writer);
/* Brings the index, and the dataset's count, times and categories, up to date. Takes `progress`, if
 * given, from its value up to 1. Returns an even sample of SamplePoint, which is empty if too
 * little was appended to change the whole. */
GArray *writer_index(Writer *writer, _Atomic double *progress, GError **error);

gboolean writer_commit(Writer *writer, GError **error);
