/* The projections that there are, by their names. */
#pragma once

#include "base/projection/projection.h"

#include <glib.h>

/* The name is mercator, equal-earth, equal-earth:LON, local:LON,LAT, usa or EPSG:N. `*projection`
 * is the same for the same name. */
gboolean projection_named(const char *name, const Projection **projection, GError **error);
