/* The moving things in view at one time, and the ways that they came. */
#pragma once

#include "data/query/points.h"

/* As `query_points`, for a layer that has tracks. Each thing is one point. With a query's `pixel`
 * of 0, no trails are made. */
gboolean query_tracks(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error);

/* The id of the thing that the row is a fix of; the row itself if it has no name. */
gboolean tracks_thing_of(Store *store, const Dataset *dataset, const LayerData *layer, uint32_t row,
                         uint32_t *thing, GError **error);

/* From when until when something is on the map. */
typedef struct {
    Timestamp start, end;
    bool is_new; /* false for a later part of a track */
} Lifetime;
typedef void LifetimeVisitor(Lifetime lifetime, void *data);

/* Visits at least those of the layer's things in the counted box that are there between the two
 * times. */
gboolean tracks_visit_lifetimes(Store *store, const Dataset *dataset, const PointQuery *query,
                                Timestamp from, Timestamp to, LifetimeVisitor *visit, void *data,
                                GError **error);
