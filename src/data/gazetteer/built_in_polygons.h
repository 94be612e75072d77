/* The areas that come with the program, as polygons to count rows in. */
#pragma once

#include "base/geo/polygons.h"

/* Whether the word is countries, regions or counties. */
bool names_built_in_polygons(const char *word);
/* For such a word; they are interned. */
const Polygons *built_in_polygons(const char *word);
/* For the map; empty if none is needed. */
const char *built_in_polygons_credit(const char *word);
