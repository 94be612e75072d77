/* The PROJ library, which is loaded when it is first needed, as that takes longer than a start. */
#pragma once

#include "base/geo/world.h"

#include <glib.h>

/* A definition is a PROJ string, or EPSG:N. It must last for good, as each thread keeps what it has
 * made of it under that address. */

/* In the definition's own units, with x to the east and y to the north. */
typedef struct {
    double x, y;
} Easting;

gboolean proj_load(GError **error);

/* These need it loaded. They are false where the definition has no answer. */
bool proj_forward(const char *definition, LonLat place, Easting *point);
bool proj_inverse(const char *definition, Easting point, LonLat *place);

/* Fails unless the code is that of a projection. Free `*name` with g_free. */
gboolean proj_describe_epsg(const char *code, char **name, Region *area_of_use, GError **error);
