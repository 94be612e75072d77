/* The sites of playback's coming steps. They are kept from one step to the next, while nothing but
 * the time changes. */
#pragma once

#include "labeling/label/horizon.h"
#include "model/scene/sites.h"

typedef struct {
    SceneStep *steps[HORIZON_STEPS - 1];
    GArray *sites[HORIZON_STEPS - 1];
    int count;
} Forecast;

/* Fills all frames of the future but its first, which is the step's. They last until the next call.
 * They have all sites or, if the step spares the data, the `followed` ones. */
gboolean forecast_renew(Forecast *forecast, SiteFinder *finder, const SceneStep *step,
                        const GArray *followed, Future *future, GError **error);
void forecast_clear(Forecast *forecast);
