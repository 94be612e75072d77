/* What an import would take for what, for the user to confirm. */
#pragma once

#include "ingest/detect/options.h"
#include "ingest/import/request.h"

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
