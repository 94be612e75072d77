/* GeoJSON that scripts make from a table often has its coordinates as strings. GDAL drops those. */
#pragma once

#include "unpack/source.h"

/* If the source is such a file, `source->path` becomes a copy with the quotes blanked out. */
gboolean quoted_coordinates_repair(Source *source, GError **error);
