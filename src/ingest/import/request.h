/* What is to be imported, and how. */
#pragma once

#include "ingest/detect/options.h"

/* Shared with another thread while an import runs. */
typedef struct {
    atomic_bool cancel;
    _Atomic double done; /* 0 to 1 */
    /* If that is wanted, a large import leaves here a sample of its rows so far, for the taking. */
    bool wants_early_maps;
    Dataset *_Atomic early_map;
} ImportProgress;

/* Where the file is only a copy: of what an address gave, or of what a followed source has added.
 */
typedef struct {
    const char *shown;      /* how messages name it; NULL if the file stands for itself */
    const char *name;       /* for its dataset */
    const char *identity;   /* by which that is found again; it gives no key away */
    bool is_feed;           /* rows may come again, and are then not doubled */
    bool rows_may_repeat;   /* so may those of two pages */
    const char *encoding;   /* that the server declared, where the text is not UTF-8 */
    int pages;              /* that were joined to make the file */
    const char *shortfall;  /* why there are pages that were not; NULL if none is known of */
    int64_t page_rows;      /* with just so many rows, it may be one page of several; 0 if not */
    int64_t repeated_rows;  /* the first so many have been imported before */
    int64_t lines_left_out; /* between those and the rest */
} Origin;

typedef struct {
    bool has_changes;
    GString *remarks; /* gets the lines on rows that were skipped or are missing */
} ImportOutcome;

typedef struct {
    const char *path; /* "-" is standard input */
    const ImportOptions *options;
    ImportProgress *progress; /* may be NULL */
    bool stop_if_unsure;      /* fail with FAILURE_UNSURE rather than go by a doubtful guess */
    bool takes_head;          /* only the file's beginning */
    Origin origin;
    const OwnPlaces
        *own_places; /* of an earlier import, unless the options name a file; may be NULL */

    ImportOutcome *outcome; /* may be NULL */
                            /* For the datasets that come with the program: */
    const char *symbol_column;
    void (*adjust)(Dataset *dataset, const void *data);
    const void *adjust_data;
} ImportRequest;
