/* Our own few classes, and which features of Shortbread, OpenMapTiles and Protomaps are of each. */
#pragma once

#include "draw/streets/mvt.h"

typedef enum {
    /* In the order in which they are drawn. */
    STREET_BUILT_UP,
    STREET_GREEN,
    STREET_WATER,
    STREET_BUILDING,
    STREET_STREAM,
    STREET_RIVER,
    STREET_PATH,
    STREET_SERVICE_ROAD,
    STREET_MINOR_ROAD,
    STREET_RAIL,
    STREET_MIDDLE_ROAD,
    STREET_MAIN_ROAD,
    STREET_MOTORWAY,
    STREET_INNER_BORDER,
    STREET_BORDER,
    STREET_DISPUTED_BORDER,
    STREET_DRAWN_COUNT,
    /* These are only names. */
    STREET_COUNTRY = STREET_DRAWN_COUNT,
    STREET_CITY,
    STREET_TOWN,
    STREET_DISTRICT,
    STREET_VILLAGE,
    STREET_NEIGHBOURHOOD,
    STREET_CLASS_COUNT,
    STREET_NONE = STREET_CLASS_COUNT
} StreetClass;

static inline bool is_area(StreetClass class)
{
    return class <= STREET_BUILDING;
}

/* Whether they are the layers of a schema that we draw. Otherwise `*fault` names them, for the
 * caller to free. */
bool schema_is_known(const char *const *layers, char **fault);

enum { MAX_LAYER_RULES = 24, NAME_KEYS = 6 };

/* The rules for one layer, with the numbers that its keys have there. */
typedef struct {
    MvtLayer layer;
    size_t count;
    const struct Rule *rules[MAX_LAYER_RULES];
    int keys[MAX_LAYER_RULES], name_keys[NAME_KEYS];
    int tunnel, brunnel, maritime, disputed, claimed_by, service, link, population, rank;
} LayerRules;

/* `language` is a code such as "de". */
LayerRules rules_for_layer(MvtLayer layer, const char *language);

typedef struct {
    StreetClass class;
    bool is_drawn;
    const char *name;  /* empty if it is not to be named */
    double importance; /* among the names of its class */
} Classified;

Classified rules_classify(const LayerRules *rules, size_t feature);
