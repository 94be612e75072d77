/* Gzip files and zip archives. */
#pragma once

#include "unpack/source.h"

/* Points `source->path` at the unpacked data file; `layer`, if given, chooses among several.
 * Workbooks, which are zip archives too, are checked against the limits and left whole. */
gboolean unpack(Source *source, const char *layer, GError **error);
