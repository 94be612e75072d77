/* A layer's groups as the points of a map, on a scale that holds for the whole timeline. */
#pragma once

#include "data/count/groups.h"
#include "data/query/amounts.h"

/* What a scale is fitted to: a layer's rows under one clock. */
typedef struct {
    PointQuery query; /* of the rows, at any time */
    bool at_all_times;
    bool fills_areas;
    LayerData *beside; /* the rows of another map, which is to have the same scale; or NULL */
} GroupScaling;

/* Shared, and read-only once made. */
typedef struct {
    Groups *groups;
    LayerData *rows;
    LayerData
        *looks; /* as if each group were a row: its categories are the classes of the values */
    Amounts amounts;
} GroupLayer;

/* It is remembered with the dataset. */
GroupLayer *group_layer_get(Store *store, Dataset *dataset, const GroupScaling *scaling,
                            GError **error);
void group_layer_unref(GroupLayer *layer);

/* A point for each group in the query's box, with the totals of these rows. The query's `hidden` is
 * for the classes. A point's row is the group's first, or 0. */
void group_layer_points(const GroupLayer *layer, const RowBits *rows, const PointQuery *query,
                        PointSet *set);

/* The id that the point of a row's group has, and back. 0 for none. */
uint32_t group_id_of_row(const GroupLayer *layer, uint32_t row);
uint32_t group_of_id(uint32_t id);
