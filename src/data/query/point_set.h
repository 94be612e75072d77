/* What a query of a layer finds. */
#pragma once

#include "data/query/density.h"
#include "data/query/layer_data.h"

typedef struct {
    uint32_t row;  /* of a moving thing, its latest fix */
    uint32_t id;   /* the row; or that of its thing, its way, or its place among readings */
    float heading; /* in radians, from east towards south; NaN if it is not moving */
    uint16_t category;
    Symbol symbol;
    World place;
    double weight;
    const char *text;
    float age;                    /* from 0 when it comes to 1 when it leaves */
    bool has_dot, may_have_label; /* both, unless there is density */
    bool has_ended;               /* a thing of which only the trail is left */
    const char *note;             /* the user's words for it, or NULL; the query leaves it so */
    const char *placed;           /* where the user has put its label, or NULL; likewise */
    int laps;      /* how often it has been seen to cross the antimeridian eastwards */
    uint32_t rows; /* only of a group, as is the next */
    double amount; /* NaN if it has none */
} MapPoint;

/* A straight part of a thing's way. */
typedef struct {
    World from, to; /* `to` may lie beyond the antimeridian */
    Timestamp left, arrived;
    uint16_t category;
} TrailPart;

typedef struct {
    MapPoint *points; /* by ascending row, unless they are groups */
    size_t count;
    int64_t total;                     /* in the counted box, whatever the limit */
    int64_t by_legend[LEGEND_ENTRIES]; /* likewise, and also of hidden entries */
    unsigned trail_entries;            /* a bit for each entry of the legend that a trail has */
    bool limited;
    Density *density; /* of all of them; NULL while they are shown as points */
    GStringChunk *texts;
    GArray *trails, *route; /* of TrailPart; NULL for events */
    GArray *trips;          /* of Way; NULL for other kinds */
    GArray *merged_ways;    /* all that there are, in view or not */
    size_t way_count;       /* in view, of which `trips` are the heaviest */
    uint32_t chosen;        /* the id of the query's chosen row */
    uint32_t rows_in_no_group, groups_out_of_view;
} PointSet;

/* Gives those points that have no text yet the layer's. */
gboolean point_set_fill_texts(Store *store, const Dataset *dataset, const LayerData *layer,
                              PointSet *set, GError **error);
void point_set_sort(PointSet *set);
void point_set_clear(PointSet *set);
