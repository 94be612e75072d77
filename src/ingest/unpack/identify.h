/* From the path that a user gives to a plain file of a known format, unpacked if need be. */
#pragma once

#include "ingest/unpack/source.h"

/* A path of "-" is standard input. Text comes out as UTF-8; a guess at its encoding is told in
 * `notes`. `layer`, `encoding` and `cancel` may be NULL. */
Source *source_open(const char *path, const char *layer, const char *encoding, atomic_bool *cancel,
                    GString *notes, GError **error);
/* Likewise for the file's beginning; see head.h. */
Source *source_open_head(const char *path, const char *layer, const char *encoding,
                         atomic_bool *cancel, GString *notes, GError **error);
