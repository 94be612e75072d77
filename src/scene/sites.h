/* From a state to the points in view, their dots, and the sites that may be labeled. */
#pragma once

#include "geo/rect.h"
#include "scene/state.h"
#include "scene/step.h"
#include "store/dataset.h"
#include "store/query.h"
#include "store/store.h"

/* Beyond this many points in view, the heaviest of each part of it are taken. */
enum { MAX_POINTS_IN_VIEW = 20000 };

/* How large labels are is known to whoever draws them. */
typedef struct {
    void *(*create)(void);
    void (*destroy)(void *context);
    Size (*measure)(void *context, const char *text, LabelKind kind, int percent);
} Measurer;

typedef struct {
    Store *store;
    const Measurer *measurer;
    void *measuring; /* made when first needed */

} SiteFinder;

/* The query for the points that one of a state's layers has in view. */
PointQuery layer_query(const SceneState *state, const Layer *layer, const LayerData *data);

/* Gives the step its layers and dots. It has its state and its labeling before. `last` may be NULL.
 * Returns the sites, by ascending id. */
GArray *sites_find_for(SiteFinder *finder, SceneStep *step, const SceneStep *last, GError **error);
