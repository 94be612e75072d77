/* From a name or a code to a place. Nothing is sent anywhere, and nothing is guessed. */
#pragma once

#include "geo/viewport.h"

#include <glib.h>

typedef struct Gazetteer Gazetteer;

/* Names are looked up among the places of one level. These are the built-in list's. */
enum { LEVEL_COUNTRY, LEVEL_STATE, LEVEL_COUNTY, LEVEL_CITY, BUILT_IN_LEVELS };

/* Datasets keep these, to say which list their places are from. */
extern const char *const LEVEL_NAMES[BUILT_IN_LEVELS];
#define OWN_PLACES "own"

Gazetteer *gazetteer_new(void);
/* scripts/data/gazetteer.py makes it. */
Gazetteer *gazetteer_built_in(void);
void gazetteer_free(Gazetteer *gazetteer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Gazetteer, gazetteer_free)

/* `within` has the names of what it lies in, between bars. */
void gazetteer_add(Gazetteer *gazetteer, int level, const char *name, LonLat place,
                   const char *within);
int gazetteer_levels(const Gazetteer *gazetteer);

typedef enum { PLACE_FOUND, PLACE_UNKNOWN, PLACE_AMBIGUOUS } Lookup;

/* `region` and `country` are other cells of the row, which may be empty; the place must lie in
 * both. A name such as "Springfield, IL" brings its own. */
Lookup gazetteer_find(const Gazetteer *gazetteer, int level, const char *name, const char *region,
                      const char *country, LonLat *place);
/* Whether any place lies in something of that name. */
bool gazetteer_knows_region(const Gazetteer *gazetteer, const char *name);
