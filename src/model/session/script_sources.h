/* Where a script's datasets came from, so that a store which lacks one can be given it. */
#pragma once

#include "ingest/detect/options.h"
#include "model/settings/setting.h"

typedef struct {
    char *file; /* its name alone; NULL if the script does not say */
    ImportOptions options;
} Source;

/* From a dataset's name to its Source. */
GHashTable *sources_new(void);
/* The words of `source`: NAME FILE [OPTION=VALUE…]. */
gboolean sources_read(GHashTable *sources, Words words, GError **error);
/* Adds that command's line, if the dataset came from a file. */
void source_write(const Dataset *dataset, GString *out);

/* The file in `folder` that the source names, or else the only one whose dataset would have this
 * name. NULL if there is none. `source` may be NULL. */
char *source_find_file(const Source *source, const char *name, const char *folder);
/* Those that make the dataset again from a file in `folder`. `source` may be NULL. */
ImportOptions source_options(const Source *source, const char *name, const char *folder);
