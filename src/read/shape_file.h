/* The lines and polygons of a file in one of the formats that GDAL reads for us. */
#pragma once

#include "geo/shapes.h"
#include "unpack/source.h"

/* Adds those of all its layers. A file that has none is a failure. `cancel` may be NULL. */
gboolean shape_file_read(const char *path, atomic_bool *cancel, Shapes *shapes, GError **error);
