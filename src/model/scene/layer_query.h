/* From a state to the query for one of its layers. */
#pragma once

#include "data/query/points.h"
#include "model/state/state.h"

/* Beyond this many points in view, the heaviest of each part of it are taken. */
enum { MAX_POINTS_IN_VIEW = 20000 };
/* The same where labels are few, or all the data is shown. */
enum { MAX_DOTS_IN_VIEW = 80000 };
/* Beyond this many moving things, trails are drawn thinner and more coarsely. */
enum { CROWD_OF_THINGS = 600 };

/* The query for the points that one of a state's layers has in view. */
PointQuery layer_query(const SceneState *state, const Layer *layer, const LayerData *data);

/* The rows that the layer stands for at the state's time, in view or not. */
RowBits *layer_shown_rows(Store *store, const SceneState *state, const Layer *layer,
                          const LayerData *data, GError **error);
