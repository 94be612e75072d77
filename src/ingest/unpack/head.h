/* The beginning of a large file, which is read while the whole would still be unpacked or searched.
 */
#pragma once

#include "ingest/unpack/source.h"

enum { HEAD_BYTES = 2 << 20 };

/* Goes on with a copy that ends with a line, or else at a comma. Fails for formats that cannot be
 * read in part. */
gboolean head_cut(Source *source, GError **error);
