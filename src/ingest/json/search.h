/* Which values of a JSON file are its records: those where the coordinates are. */
#pragma once

#include "ingest/unpack/source.h"

#include "ingest/json/publishers.h"
#include "ingest/json/stream.h"
#include "ingest/rows/rows.h"

typedef struct {
    char *path;
    bool are_lists; /* rather than objects */
    bool is_lone;   /* the whole file is the one record */
    /* Of the items of a record that is a list, each followed by those of its parts, on lines of
     * their own. An empty name leaves its item out. */
    GPtrArray *names;
    const JsonPublisher *publisher; /* may be NULL */
    Paging paging; /* as far as the search has read; also set where there are no records */
} JsonRecords;

/* Looks at the start of the file. `layer`, which may be NULL, names the records. `is_paged` says
 * that the values at the top are pages of one list. */
gboolean json_find_records(FILE *file, const Source *source, const char *layer,
                           JsonRecords *records, GString *notes, GError **error);
void json_records_clear(JsonRecords *records);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(JsonRecords, json_records_clear)
