/* The points that are relevant and in view. */
#pragma once

#include "base/timestamp.h"
#include "geo/viewport.h"
#include "query/density.h"
#include "query/layer_data.h"
#include "store/chunks.h"

typedef struct {
    WorldBox box;     /* fetch the points in here */
    WorldBox counted; /* and count those in here */
    Timestamp time;
    Seconds window;
    bool cumulative;      /* points never expire */
    unsigned hidden;      /* a bit for each entry of the legend */
    size_t limit;         /* beyond this many, take the heaviest of each part of the box */
    const uint32_t *keep; /* rows that are not to fall to the limit */
    size_t keep_count;
    const LayerData *layer;
    DotsKind dots;
    double pixel;          /* its size in the world; only density and trails need it */
    uint32_t chosen;       /* a row whose thing's whole route is wanted, or 0 */
    Timestamp time_before; /* trails also cover the travel from this time */
    bool is_crowded;       /* with moving things, in the step before */
    bool is_live;          /* a thing may be silent for a while, and still be there */
    /* Labels are few and chosen later, so crowds keep their candidates, and ended tracks their
     * names. */
    bool spares;
    bool thins_crowds; /* a crowd has few labels also where it is drawn as dots */
    bool prefers_dots; /* `auto` draws density only past the limit */
    bool needs_no_texts;
    GArray *merged_ways; /* of a set with the same rows, which spares merging them again; or NULL */
    Grain grain;
    bool was_dense; /* in the step before, which it then takes less to stay */
} PointQuery;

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
    int laps; /* how often it has been seen to cross the antimeridian eastwards */
} MapPoint;

/* A straight part of a thing's way. */
typedef struct {
    World from, to; /* `to` may lie beyond the antimeridian */
    Timestamp left, arrived;
    uint16_t category;
} TrailPart;

typedef struct {
    MapPoint *points; /* by ascending row */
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
} PointSet;

/* For a layer of any kind but tracks. */
gboolean query_points(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error);
void point_set_clear(PointSet *set);

/* Only where they are, as World, and whatever the limit. */
GArray *query_places(Store *store, const Dataset *dataset, const PointQuery *query, GError **error);

/* Gives those points that have no text yet the layer's. */
gboolean point_set_fill_texts(Store *store, const Dataset *dataset, const LayerData *layer,
                              PointSet *set, GError **error);
void point_set_sort(PointSet *set);

/* Gives a stored entry the layer's category and weight. Returns its entry in the legend, or -1 if
 * the layer does not have the row. */
static inline int query_restyle(const PointQuery *query, ChunkEntry *entry)
{
    const LayerData *layer = query->layer;
    if (!layer_data_has(layer, entry->row))
        return -1;
    entry->category = layer->category_of ? layer->category_of[entry->row] : entry->category;
    entry->weight = layer->weight_of ? layer->weight_of[entry->row] : entry->weight;
    return entry->category < layer->categories->len
               ? g_array_index(layer->categories, Category, entry->category).legend
               : LEGEND_OTHER;
}

/* When the entry leaves, as the layer's kind has it; NO_TIME if that is at the end of the window. A
 * trip is shown in any period that it touches. */
static inline Timestamp query_until(const PointQuery *query, const ChunkEntry *entry)
{
    const LayerData *layer = query->layer;
    if (layer->kind == KIND_LASTING)
        return entry->until == NO_TIME ? STILL_GOING : entry->until;
    if (entry->until == NO_TIME || entry->until == STILL_GOING)
        return layer->was_lasting ? NO_TIME : entry->until;
    return layer->kind == KIND_TRIPS ? entry->until + query->window : entry->until;
}

/* `expired` is the latest time whose window has passed. */
static inline bool query_is_relevant(const PointQuery *query, Timestamp expired,
                                     const ChunkEntry *entry)
{
    if (entry->time > query->time || entry->time == NO_TIME || query->cumulative)
        return entry->time <= query->time;
    Timestamp until = query_until(query, entry);
    return until == NO_TIME ? entry->time > expired : query->time < until;
}

static inline Timestamp query_expired(const PointQuery *query, const Dataset *dataset)
{
    return dataset_has_time(dataset) ? dataset_time_add(dataset, query->time, -query->window) : 0;
}

/* From when on the index has to be read. */
static inline Timestamp query_earliest(const PointQuery *query, const Dataset *dataset)
{
    return query->cumulative || query->layer->kind == KIND_LASTING ? dataset->first
                                                                   : query_expired(query, dataset);
}

static inline bool query_shows(const PointQuery *query, int legend)
{
    return legend >= 0 && !legend_hides(query->hidden, legend);
}
