/* From a file's coordinates to degrees, and a point to stand for a shape. Both load GDAL. */
#pragma once

#include "base/geo/world.h"

#include <glib.h>

typedef struct CoordinateSystem CoordinateSystem;

/* `crs` is EPSG:N, or PROJJSON. */
CoordinateSystem *coordinate_system_from_code(const char *crs, GError **error);
/* From an OGRSpatialReferenceH. */
CoordinateSystem *coordinate_system_from_reference(void *reference, GError **error);
void coordinate_system_free(CoordinateSystem *system);

bool coordinate_system_is_in_degrees(const CoordinateSystem *system);
/* From east and north to longitude and latitude. */
bool coordinate_system_to_degrees(CoordinateSystem *system, LonLat *place);

/* Of an OGRGeometryH. Sets `*is_shape` unless it is a single point. */
bool geometry_point_on(void *geometry, LonLat *place, bool *is_shape);
bool geometry_point_on_wkt(const char *wkt, LonLat *place);

/* Of GeoJSON's or ArcGIS's geometry, written with no spaces after its colons. A point needs no
 * GDAL. */
bool geometry_point_on_json(const char *json, LonLat *place, bool *is_shape);
/* The first two of a list of numbers, as in [13.4, 52.5, 34]. */
bool json_pair_parse(const char *text, LonLat *place);
