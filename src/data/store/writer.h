/* Writing a dataset, all in one transaction: until the commit, the store is as it was. */
#pragma once

#include "data/store/reader.h"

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
 * appending, it becomes the stored dataset's next revision, with any new columns after the old.
 * With `by_content`, a record that has no key is known by its cells, if the dataset has a key
 * column. `rules`, which must outlive the writer, are those that gave the records their text,
 * category and weight; with NULL, these are kept themselves. */
Writer *writer_begin(Store *store, Dataset *dataset, const RowRules *rules, WriteMode mode,
                     bool by_content, GError **error);
/* Rolls back unless committed. */
void writer_free(Writer *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Writer, writer_free)

/* The part of adding records that any thread can do beforehand; NULL if there is none. */
GBytes *writer_prepare(const Writer *writer, Record *records, size_t count);
/* Their fields are in the order of the columns given at the start. A record with the key of an
 * earlier one replaces it. `prepared` may be NULL. */
gboolean writer_add(Writer *writer, const Record *records, size_t count, GBytes *prepared,
                    GError **error);
/* Writes what is still waiting. */
gboolean writer_settle(Writer *writer, GError **error);
int64_t writer_replaced_count(const Writer *writer);

/* Once settled: whether any row is new, or other than it was. */
bool writer_has_changes(const Writer *writer);
/* Brings the index, and the dataset's count, times and categories, up to date. Returns an even
 * sample of SamplePoint, which is empty if too little was appended to change the whole. */
GArray *writer_index(Writer *writer, GError **error);

gboolean writer_commit(Writer *writer, GError **error);
