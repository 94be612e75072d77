/* The sites of playback's coming steps. They are kept from one step to the next, while nothing but
 * the time changes. */
#pragma once

#include "label/horizon.h"
#include "scene/sites.h"

typedef struct {
    SceneStep *steps[HORIZON_STEPS - 1];
    GArray *sites[HORIZON_STEPS - 1];
    int count;
} Forecast;

/* Fills all frames of the future but its first, which is the step's. They last until the next call.
 */
gboolean forecast_renew(Forecast *forecast, SiteFinder *finder, const SceneStep *step,
                        Future *future, GError **error);
void forecast_clear(Forecast *forecast);
