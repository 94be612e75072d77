/* The places and areas that come with the program. scripts/data makes them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* From the coarsest to the finest. States and counties are those of the U.S. */
enum {
    LEVEL_COUNTRY,
    LEVEL_STATE,
    LEVEL_REGION,
    LEVEL_COUNTY,
    LEVEL_CITY,
    BUILT_IN_LEVELS,
    NO_LEVEL = -1
};

/* The places among which a table's names are looked up. */
typedef struct {
    int level;
    /* Of regions: */
    bool is_larger;  /* those that are made of the smaller, where a country has both */
    char country[3]; /* its ISO code; empty for all */
} PlaceList;

/* Datasets keep a list's name, or one of these, to say among which places they were placed. */
#define OWN_POINTS "own points"
#define OWN_AREAS "own areas"

typedef struct {
    char text[32];
} PlaceListName;

/* As in `countries` or `larger regions:IT`. */
PlaceListName place_list_name(PlaceList list);
/* Its level is NO_LEVEL if it is none of ours. Takes NULL too, as does the next. */
PlaceList place_list_named(const char *name);
bool places_have_areas(const char *placed_among);

/* For the map, beside that of the built-in map; empty if none is needed. */
const char *built_in_credit(PlaceList list);

/* One line of a level, as scripts/data/areas.py describes it. */
typedef struct {
    double lon, lat;
    char *names, *within, *further_names, *remark;
} PlaceLine;

typedef void PlaceLineVisitor(PlaceLine line, void *data);

/* Of all countries and both sizes. The visitor may change the texts. */
void built_in_places_visit(int level, PlaceLineVisitor *visit, void *data);
bool place_list_has(PlaceList list, const char *within, const char *remark);

/* As geo/areas.h describes them; NULL if the list has none. */
GBytes *built_in_areas(PlaceList list);
