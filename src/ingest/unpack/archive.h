/* Gzip files and zip archives. A checksum that fails is an error. */
#pragma once

#include "ingest/unpack/source.h"

/* Points `source->path` at the unpacked file. */
gboolean archive_gunzip(Source *source, GError **error);
/* The same for the archive's data file; `layer`, if given, chooses among several. Workbooks and
 * KMZ files and archives of photos are left whole, and get their `source->format`. */
gboolean archive_unzip(Source *source, const char *layer, GString *notes, GError **error);

/* The names in the zip archive at `source->path`, as UTF-8. */
GPtrArray *archive_list(Source *source, GError **error);
/* Returns the path of the member's copy, which the next one with its extension replaces. */
char *archive_extract(Source *source, const char *member, GError **error);

/* `path` is that of the member's copy, which lasts until the visitor returns. */
typedef gboolean MemberVisitor(void *data, const char *name, const char *path, GError **error);
/* Visits each member whose name is one of that reader's, in one pass. */
gboolean archive_visit(Source *source, ReaderKind reader, MemberVisitor *visit, void *data,
                       GError **error);
