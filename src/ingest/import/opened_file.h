/* A file that has been opened and whose columns have been worked out. */
#pragma once

#include "ingest/detect/mapping.h"
#include "ingest/import/placeholders.h"
#include "ingest/import/request.h"

typedef struct {
    Source *source;
    Table *table; /* NULL if it could not be opened */
    Mapping mapping;
    bool is_mapped; /* detection has run, if not to its end */
    Placeholders kept_placeholders;
    GBytes *areas; /* of its own polygons, once those have been read; or NULL */
    GString *notes;
    size_t notes_of_source; /* how long they were when that was open */
} OpenedFile;

/* `appended_to` may be NULL. Needs clearing after a failure too. */
gboolean opened_file_open(OpenedFile *file, const ImportRequest *request,
                          const Dataset *appended_to, GError **error);
/* Goes back to its first row. */
gboolean opened_file_restart(OpenedFile *file, const ImportRequest *request,
                             const Dataset *appended_to, GError **error);
void opened_file_clear(OpenedFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OpenedFile, opened_file_clear)

bool opened_file_has_time(const OpenedFile *file);
