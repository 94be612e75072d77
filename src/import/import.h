/* Reading a file into the store. Every message starts with the file's name. */
#pragma once

#include "detect/options.h"

/* Shared with another thread while an import runs. */
typedef struct {
    atomic_bool cancel;
    _Atomic double done; /* 0 to 1 */
} ImportProgress;

typedef struct {
    const char *path; /* "-" is standard input */
    const ImportOptions *options;
    ImportProgress *progress; /* may be NULL */
    bool stop_if_unsure;      /* fail with FAILURE_UNSURE rather than go by a doubtful guess */
    /* For the datasets that come with the program: */
    const char *symbol_column;
    void (*adjust)(Dataset *dataset, const void *data);
    const void *adjust_data;
} ImportRequest;

/* All or nothing. `summary` gets lines that say what was taken for what, and what was skipped. */
Dataset *import_file(Store *store, const ImportRequest *request, GString *summary, GError **error);

typedef struct {
    GStrv columns;
    GPtrArray *rows;           /* the first few, each a GStrv */
    char *guesses[ROLE_COUNT]; /* NULL where the role has no column */
    char *notes;
    char *problem; /* what would stop the import; NULL if nothing would */
    bool asks_day_order;
} ImportPreview;

/* Fails only if the file cannot be read as a table at all. */
ImportPreview *import_preview(const ImportRequest *request, GError **error);
void import_preview_free(ImportPreview *preview);
