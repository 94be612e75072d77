/* The places and areas that come with the program. scripts/data/gazetteer.py makes them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum { LEVEL_COUNTRY, LEVEL_STATE, LEVEL_COUNTY, LEVEL_CITY, BUILT_IN_LEVELS };

/* Datasets keep these, to say among which places they were placed. */
extern const char *const LEVEL_NAMES[BUILT_IN_LEVELS];
#define OWN_POINTS "own points"
#define OWN_AREAS "own areas"

/* Takes NULL too. */
bool places_have_areas(const char *placed_among);

/* For the map, beside that of the built-in map; empty if none is needed. */
const char *built_in_credit(const char *placed_among);

/* The lines of one level. */
char *built_in_places(int level);
/* As geo/areas.h describes them; NULL if there is no level of that name, or it has none. */
GBytes *built_in_areas(const char *level);
