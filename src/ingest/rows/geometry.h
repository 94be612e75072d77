/* Reprojection, and a point to stand for a shape. Both load GDAL. */
#pragma once

#include "base/geo/viewport.h"

#include <glib.h>

typedef struct Projection Projection;

/* `crs` is EPSG:N, or PROJJSON. */
Projection *projection_from_code(const char *crs, GError **error);
/* From an OGRSpatialReferenceH. */
Projection *projection_from_reference(void *reference, GError **error);
void projection_free(Projection *projection);

bool projection_is_in_degrees(const Projection *projection);
/* From east and north to longitude and latitude. */
bool projection_apply(Projection *projection, LonLat *place);

/* Of an OGRGeometryH. Sets `*is_shape` unless it is a single point. */
bool geometry_point_on(void *geometry, LonLat *place, bool *is_shape);
bool geometry_point_on_wkt(const char *wkt, LonLat *place);

/* Of GeoJSON's or ArcGIS's geometry, written with no spaces after its colons. A point needs no
 * GDAL. */
bool geometry_point_on_json(const char *json, LonLat *place, bool *is_shape);
/* The first two of a list of numbers, as in [13.4, 52.5, 34]. */
bool json_pair_parse(const char *text, LonLat *place);
