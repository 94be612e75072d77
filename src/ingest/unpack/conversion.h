/* Formats that are turned into another before they are read, mostly by a program that the user has
 * installed. */
#pragma once

#include "ingest/unpack/source.h"

/* Points `source->path` and `source->format` at the result. */
gboolean conversion_run(Source *source, GError **error);
