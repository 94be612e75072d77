/* A quick look over a JSON or XML file, so that GDAL never meets one that is past our limits. */
#pragma once

#include "ingest/unpack/source.h"

gboolean nesting_check(const Source *source, GError **error);
