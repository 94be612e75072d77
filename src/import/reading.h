/* A file that has been opened and whose columns have been worked out. */
#pragma once

#include "detect/mapping.h"
#include "import/import.h"

typedef struct {
    Source *source;
    Table *table; /* NULL if it could not be opened */
    Mapping mapping;
    GString *notes;
} Reading;

/* Needs clearing after a failure too. */
gboolean reading_open(Reading *reading, const ImportRequest *request, GError **error);
void reading_clear(Reading *reading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

/* How messages name the file. */
char *reading_display_name(const char *path);
