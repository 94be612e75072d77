#include "window/app/histogram_counter.h"

#include "data/query/histogram.h"
#include "data/query/layer_cache.h"
#include "model/scene/layer_query.h"
#include "model/settings/changes.h"
#include "window/app/store_worker.h"

typedef struct {
    SceneState state;
    Histogram histogram;
    Curve curve;
    gboolean ok;
} Count;

struct HistogramCounter {
    StoreWorker *worker;
    Count asked;
    const Count *latest;
};

static void run_count(void *job, Store *store)
{
    Count *count = job;
    count->ok = TRUE;
    for (const Layer *layer = count->state.layers;
         count->ok && layer < count->state.layers + count->state.layer_count; layer++) {
        g_autoptr(LayerData) data = layer_data_get(store, layer->dataset, &layer->choices, NULL);
        PointQuery query = layer_query(&count->state, layer, data);
        count->ok = data && query_histogram(store, layer->dataset, &query, &count->histogram, NULL);
        if (count->ok && layer == state_layer(&count->state))
            count->ok =
                query_curve(store, layer->dataset, &query, &count->histogram, &count->curve, NULL);
    }
}

static void free_count(void *count)
{
    state_clear(&((Count *)count)->state);
    g_free(count);
}

HistogramCounter *histogram_counter_new(const App *app)
{
    HistogramCounter *counter = g_new0(HistogramCounter, 1);
    counter->worker = store_worker_new(app->store, run_count, free_count, app->wake);
    return counter;
}

void histogram_counter_free(HistogramCounter *counter)
{
    store_worker_free(counter->worker);
    state_clear(&counter->asked.state);
    g_free(counter);
}

bool app_view_is_empty(const App *app)
{
    const SceneStep *shown = pane_step(app->active);
    return shown && shown->total == 0 &&
           states_have_same_rows_in_view(&shown->state, &app->state) &&
           shown->state.time == app->state.time;
}

void histogram_counter_update(App *app, Timestamp from, Timestamp to)
{
    HistogramCounter *counter = app->histogram_counter;
    Count *asked = &counter->asked;
    counter->latest = store_worker_latest(counter->worker);
    app->awaits_work |= store_worker_is_busy(counter->worker);
    Histogram wanted = histogram_around(from, to);
    bool current =
        states_have_same_rows_in_view(&asked->state, &app->state) &&
        asked->state.current == app->state.current &&
        state_layer(&asked->state)->choices.weight == state_layer(&app->state)->choices.weight &&
        layer_kind(state_layer(&asked->state)) == layer_kind(state_layer(&app->state)) &&
        asked->histogram.from == wanted.from && asked->histogram.to == wanted.to &&
        (asked->state.time == app->state.time || !app_view_is_empty(app));
    /* The labels come first, and a drag has no use for a count of each place that it passes. */
    if (current || app->gui.now_ms < app->moving_until_ms || !pane_step(app->active))
        return;
    state_assign(&asked->state, &app->state);
    asked->histogram = wanted;
    Count job = {.state = state_copy(&app->state), .histogram = asked->histogram};
    store_worker_submit(counter->worker, g_memdup2(&job, sizeof job));
}

const Histogram *histogram_latest(const App *app)
{
    const Count *latest = app->histogram_counter->latest;
    return latest && latest->ok &&
                   dataset_is_same(state_dataset(&latest->state), state_dataset(&app->state))
               ? &latest->histogram
               : NULL;
}

const Curve *curve_latest(const App *app)
{
    const Count *latest = app->histogram_counter->latest;
    return histogram_latest(app) && latest->curve.count > 0 ? &latest->curve : NULL;
}

const Histogram *histogram_of_now(const App *app)
{
    const Count *latest = app->histogram_counter->latest;
    return latest && states_have_same_rows_in_view(&latest->state, &app->state) &&
                   latest->state.time == app->state.time
               ? histogram_latest(app)
               : NULL;
}
