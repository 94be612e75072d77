/* Turning a text file of any usual encoding into UTF-8. */
#pragma once

#include "ingest/unpack/source.h"

/* Afterwards `source->path` is valid UTF-8, perhaps with a byte-order mark. `given` overrides the
 * detection if it is not NULL. Anything but plain UTF-8 is told in a line added to `notes`. */
gboolean encoding_normalize(Source *source, const char *given, GString *notes, GError **error);

/* For the names in a zip archive. Never NULL. */
char *encoding_guess_for_names(const GString *names);
/* For a Shapefile's table. Leaves `*encoding` NULL if the file names its own. */
gboolean encoding_guess_for_shapefile(Source *source, char **encoding, GString *notes,
                                      GError **error);
