/* What is asked of a layer, and whether a stored entry answers it. */
#pragma once

#include "base/geo/world.h"
#include "base/projection/viewport.h"
#include "base/timestamp.h"
#include "data/query/point_set.h"
#include "data/store/chunks.h"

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
    /* Unless its projection is Mercator, the two boxes are only rough, and this decides. */
    Viewport view;
    double margin_px; /* of `box` around it; infinite for all that is shown */
} PointQuery;

/* The same question for all places. */
static inline PointQuery query_everywhere(PointQuery query)
{
    query.box = query.counted = WHOLE_WORLD;
    query.view.projection = NULL;
    return query;
}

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
    if (layer->kind->stays)
        return entry->until == NO_TIME ? STILL_GOING : entry->until;
    if (entry->until == NO_TIME || entry->until == STILL_GOING)
        return layer->was_lasting ? NO_TIME : entry->until;
    return layer->kind->has_two_ends ? entry->until + query->window : entry->until;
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
    return query->cumulative || query->layer->kind->stays ? dataset->first
                                                          : query_expired(query, dataset);
}

static inline bool query_shows(const PointQuery *query, int legend)
{
    return legend >= 0 && !legend_hides(query->hidden, legend);
}
