/* Works out the mapping of a table. */
#pragma once

#include "ingest/detect/mapping.h"

/* On a failure, what was found up to there is set all the same. May add lines to `notes`. */
gboolean mapping_detect(Mapping *mapping, const Table *table, TableOpener opener,
                        const char *file_name, const ImportOptions *given, GString *notes,
                        GError **error);
