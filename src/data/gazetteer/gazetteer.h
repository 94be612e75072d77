/* From a name or a code to the places that have it. Nothing is sent anywhere. */
#pragma once

#include "base/geo/world.h"
#include "data/gazetteer/built_in.h"

#include <glib.h>

typedef struct Gazetteer Gazetteer;

/* It lasts as long as its gazetteer. */
typedef struct {
    LonLat place;
    const char *name;
    const char
        *around; /* the state or region that it lies in, or else its country's code; or empty */
    const char *within; /* the keys of all that it lies in, each between bars */
    const char *remark; /* see scripts/data */
    char country[3];    /* its code; empty for a user's own place */
    int level;
} Place;

/* Of a user's own places, whose levels are the columns of their file. */
Gazetteer *gazetteer_new(void);
/* It reads a level when that is first asked for. */
Gazetteer *gazetteer_built_in(void);
void gazetteer_free(Gazetteer *gazetteer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Gazetteer, gazetteer_free)

void gazetteer_add(Gazetteer *gazetteer, int level, const char *name, LonLat place);
/* One level of a user's own places, to be kept with a dataset; and the gazetteer of just that one.
 */
GBytes *gazetteer_pack(const Gazetteer *gazetteer, int level);
Gazetteer *gazetteer_unpack(GBytes *packed);

bool gazetteer_is_built_in(const Gazetteer *gazetteer);
int gazetteer_levels(const Gazetteer *gazetteer);

enum { MOST_NAMESAKES = 200 };

typedef struct {
    const Place *items[MOST_NAMESAKES];
    int count;
} Namesakes;

/* A name with other cells of its row, which may be empty. The place must lie in both. A name such
 * as "Springfield, IL" brings its own. */
typedef struct {
    const char *name, *region, *country;
} PlaceName;

/* Those that fit it best. `list.level` is that of the gazetteer. */
void gazetteer_find(Gazetteer *gazetteer, PlaceList list, PlaceName name, Namesakes *found);
/* Whether any place of the level lies in something of that name. */
bool gazetteer_knows_region(Gazetteer *gazetteer, int level, const char *name);

typedef void NameVisitor(const char *key, const Place *place, void *data);

/* Each of the names of the list's places, as a key. */
void gazetteer_visit(Gazetteer *gazetteer, PlaceList list, NameVisitor *visit, void *data);
