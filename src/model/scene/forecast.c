#include "model/scene/forecast.h"
#include "model/scene/dots.h"
#include "model/scene/layer_points.h"
#include "model/scene/spared_sites.h"
#include "model/scene/stride.h"
#include "model/settings/changes.h"

static void drop_first(Forecast *forecast)
{
    step_unref(forecast->steps[0]);
    g_clear_pointer(&forecast->sites[0], g_array_unref);
    forecast->count--;
    for (int i = 0; i < forecast->count; i++) {
        forecast->steps[i] = forecast->steps[i + 1];
        forecast->sites[i] = forecast->sites[i + 1];
    }
}

void forecast_clear(Forecast *forecast)
{
    while (forecast->count > 0)
        drop_first(forecast);
}

static gboolean add_step(Forecast *forecast, SiteFinder *finder, const SceneStep *last,
                         GError **error)
{
    SceneState state = last->state;
    state.time = last->next_time;
    g_autoptr(SceneStep) step = step_new(&state, "time", last);
    step->is_foreseen = true;
    if (!playback_next(finder->store, &state, &step->next_time, error) ||
        !layer_points_find(finder->store, step, last, error))
        return FALSE;
    dots_place(step, last);
    forecast->sites[forecast->count] = step_spares(step) ? NULL : sites_of_all(finder, step);
    forecast->steps[forecast->count++] = g_steal_pointer(&step);
    return TRUE;
}

gboolean forecast_renew(Forecast *forecast, SiteFinder *finder, const SceneStep *step,
                        const GArray *followed, Future *future, GError **error)
{
    if (forecast->count > 0 && !state_trigger(&forecast->steps[0]->state, &step->state))
        drop_first(forecast);
    else
        forecast_clear(forecast);
    while (forecast->count < HORIZON_STEPS - 1) {
        const SceneStep *last = forecast->count ? forecast->steps[forecast->count - 1] : step;
        if (last->next_time == NO_TIME)
            break;
        if (!add_step(forecast, finder, last, error))
            return FALSE;
    }
    future->count = forecast->count + 1;
    for (int i = 0; i < forecast->count; i++) {
        if (followed) {
            g_clear_pointer(&forecast->sites[i], g_array_unref);
            forecast->sites[i] = spared_sites_in(finder, forecast->steps[i], followed);
        }
        const GArray *sites = forecast->sites[i];
        future->frames[i + 1] =
            sites ? (SiteList){(Site *)(void *)sites->data, sites->len} : (SiteList){0};
    }
    return TRUE;
}
