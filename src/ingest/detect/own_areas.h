/* The polygons of a user's file, as areas that rows can fill. See geo/areas.h. */
#pragma once

#include "data/gazetteer/gazetteer.h"

/* Polygons that have one name in that level and lie near each other become one place. It replaces
 * both; the new gazetteer has just that level. */
void own_areas_join_parts(Gazetteer **gazetteer, int level, GBytes **bytes);

/* A copy with one area for each anchor, as rows at several times each bring the same polygon. */
GBytes *own_areas_without_repeats(GBytes *areas, size_t *count);
