/* From a state to the points in view, their dots, and the sites that may be labeled. */
#pragma once

#include "geo/rect.h"
#include "query/points.h"
#include "scene/state.h"
#include "scene/step.h"
#include "store/dataset.h"
#include "store/store.h"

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

/* Gives the step its layers and dots. It has its state and its labeling before. `last` may be NULL.
 * Returns the sites, by ascending id. */
GArray *sites_find_for(SiteFinder *finder, SceneStep *step, const SceneStep *last, GError **error);
