/* The places and times in a record, wherever in it they are. */
#pragma once

#include "base/geo/world.h"
#include "ingest/json/keys.h"
#include "ingest/json/tree.h"

typedef struct {
    KeyRole role; /* KEY_POINT, KEY_TIME or KEY_END */
    int score;
    const char *path; /* equal paths are one pointer */
    JsonNode *node;
    JsonNode *list; /* the outermost that it is in; NULL if it is the record's own */
    LonLat place;
} Finding;

typedef struct {
    Keys *keys;
    GStringChunk *paths;
    GString *path;
} Finder;

Finder finder_make(void);
void finder_clear(Finder *finder);
/* Appends to `found`, an array of Finding. A feature's geometry is not looked into. */
void finder_search(Finder *finder, const JsonTree *tree, JsonNode *record, GArray *found);
/* The likeliest of the record's own with that role; NULL if there is none. */
const Finding *findings_best(const GArray *found, KeyRole role);

/* Whether it is GeoJSON's or ArcGIS's. */
bool json_is_geometry(const JsonTree *tree, JsonNode *node);
/* The first two of a list of numbers, as they stand. */
bool json_read_pair(const JsonTree *tree, const JsonNode *list, LonLat *pair);
