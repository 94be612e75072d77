/* Gzip files and zip archives. A checksum that fails is an error. */
#pragma once

#include "unpack/source.h"

/* Points `source->path` at the unpacked file. */
gboolean archive_gunzip(Source *source, GError **error);
/* The same for the archive's data file; `layer`, if given, chooses among several. Workbooks and
 * KMZ files are checked against the limits and left whole, and get their `source->format`. */
gboolean archive_unzip(Source *source, const char *layer, GError **error);

/* The names in the zip archive at `source->path`, as UTF-8. */
GPtrArray *archive_list(Source *source, GError **error);
/* Returns the path of the member's copy, which the next one with its extension replaces. */
char *archive_extract(Source *source, const char *member, GError **error);
