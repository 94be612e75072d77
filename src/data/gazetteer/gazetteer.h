/* From a name or a code to a place. Nothing is sent anywhere, and nothing is guessed. */
#pragma once

#include "base/geo/world.h"
#include "data/gazetteer/built_in.h"

#include <glib.h>

typedef struct Gazetteer Gazetteer;

/* Names are looked up among the places of one level. */
Gazetteer *gazetteer_new(void);
/* The cities take far longer to load than the rest. */
Gazetteer *gazetteer_built_in(bool with_cities);
void gazetteer_free(Gazetteer *gazetteer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Gazetteer, gazetteer_free)

void gazetteer_add(Gazetteer *gazetteer, int level, const char *name, LonLat place);
/* One level of a user's own places, to be kept with a dataset; and the gazetteer of just that one.
 */
GBytes *gazetteer_pack(const Gazetteer *gazetteer, int level);
Gazetteer *gazetteer_unpack(GBytes *packed);
/* Of a user's own places, as geo/areas.h describes them. It takes them; NULL is none. */
void gazetteer_set_areas(Gazetteer *gazetteer, GBytes *areas);
GBytes *gazetteer_areas(const Gazetteer *gazetteer);

int gazetteer_levels(const Gazetteer *gazetteer);

typedef enum { PLACE_FOUND, PLACE_UNKNOWN, PLACE_AMBIGUOUS } Lookup;

/* `region` and `country` are other cells of the row, which may be empty; the place must lie in
 * both. A name such as "Springfield, IL" brings its own. */
Lookup gazetteer_find(const Gazetteer *gazetteer, int level, const char *name, const char *region,
                      const char *country, LonLat *place);
/* Whether any place lies in something of that name. */
bool gazetteer_knows_region(const Gazetteer *gazetteer, const char *name);
