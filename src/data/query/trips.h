/* Trips: the rows with one start and one end are one way. */
#pragma once

#include "data/query/locator.h"
#include "data/query/point_query.h"

/* More lines would only darken the picture. */
enum { MOST_DRAWN_WAYS = 2000 };

typedef struct {
    ChunkEntry
        entry; /* of its first row, with the usual category, and the weights of all added up */
    int64_t chunk;
    uint32_t index; /* within the chunk */
    uint32_t id;    /* the same at all times */
    TripEnd end;
    int32_t lead;    /* of that category */
    bool is_loop;    /* it ends where it starts, at a place from which other ways lead too */
    bool lacks_line; /* it is too light to be drawn */
    bool is_new;     /* for whoever compares two sets */
} Way;

/* Counts the set's rows, and gives it the heaviest ways that cross the query's box, the heaviest
 * last. Returns, as Way, those of them that start in the box, and one for each other start there.
 */
GArray *query_trips(Store *store, const Dataset *dataset, const PointQuery *query,
                    const Locator *locator, PointSet *set, GError **error);

/* Whether most of a layer's many lines would be hidden by their dots. `pixel` is its size in the
 * world. The time has no say, or playback would flip between lines and dots. */
bool trips_are_too_short(const LayerData *layer, double pixel);

/* For `point_id_of`. */
uint64_t way_key(const ChunkEntry *start, TripEnd end);
/* It may lie beyond the antimeridian. */
World way_end(const Way *way);

/* Works out the layer's `trip_ends` and `trip_lengths`. */
gboolean trips_find_ends(Store *store, const Dataset *dataset, LayerData *layer, const Column *lon,
                         const Column *lat, GError **error);
