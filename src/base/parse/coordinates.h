/* Coordinates as people write them. Ranges are not checked here, as they may be projected. */
#pragma once

#include "base/geo/world.h"

/* 52.5, 52,5, 12.5N, W 3.7, 52°31'12.5"N, 52 31 12 N, 52:31:12. */
bool coordinate_parse(const char *text, double *degrees);

/* Both in one cell: POINT (lon lat), a GeoJSON point, geo:lat,lon, or two coordinates such as (lat,
 * lon). `lon_first` gives the order of two that have no compass letters. */
bool point_parse(const char *text, bool lon_first, LonLat *place);

/* Whether it starts like the WKT of anything but a single point. */
bool is_wkt_shape(const char *text);
