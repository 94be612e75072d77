/* The lines and polygons of a file in one of the formats that GDAL reads for us. */
#pragma once

#include "base/geo/polygons.h"
#include "base/geo/shapes.h"
#include "ingest/unpack/source.h"

/* Adds those of all its layers. A file that has none is a failure. `cancel` may be NULL. */
gboolean shape_file_read(const char *path, atomic_bool *cancel, Shapes *shapes, GError **error);

/* Its polygons, as geo/areas.h describes them, each with the point that stands for it as its
 * anchor. NULL, and no failure, if it has none. */
gboolean shape_file_read_areas(Source *source, GBytes **areas, GError **error);

/* Its polygons, for counting rows in; they are interned. One that is broken is a failure. Lesser
 * flaws each get a line that starts with `shown` in `remarks`, which may be NULL. */
const Polygons *shape_file_read_polygons(const char *path, const char *shown, atomic_bool *cancel,
                                         GString *remarks, GError **error);
