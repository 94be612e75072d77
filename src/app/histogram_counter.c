#include "app/histogram_counter.h"

typedef struct {
    SceneState state;
    Histogram histogram;
    gboolean ok;
} Count;

struct HistogramCounter {
    Store *store;
    atomic_bool closing;
    Worker *worker;
    Count asked;
    Count *latest;
};

static void run_count(void *job, void *store)
{
    Count *count = job;
    PointQuery query = engine_query(&count->state);
    count->ok = query_histogram(store, count->state.dataset, &query, &count->histogram, NULL);
}

static void free_count(void *count)
{
    state_clear(&((Count *)count)->state);
    g_free(count);
}

HistogramCounter *histogram_counter_new(const App *app)
{
    HistogramCounter *counter = g_new0(HistogramCounter, 1);
    counter->store = store_clone(app->store);
    store_cancel_on(counter->store, &counter->closing);
    counter->worker = worker_new(run_count, free_count, counter->store, app->wake);
    return counter;
}

void histogram_counter_free(HistogramCounter *counter)
{
    counter->closing = true;
    worker_free(counter->worker);
    store_close(counter->store);
    state_clear(&counter->asked.state);
    g_clear_pointer(&counter->latest, free_count);
    g_free(counter);
}

static bool same_points_in_view(const SceneState *a, const SceneState *b)
{
    return a->dataset == b->dataset && a->center.lon == b->center.lon &&
           a->center.lat == b->center.lat && a->zoom == b->zoom && a->size.w == b->size.w &&
           a->size.h == b->size.h && a->hidden == b->hidden;
}

bool app_view_is_empty(const App *app)
{
    const SceneStep *shown = app->panes[0].scene->player.current;
    return shown && shown->points.total == 0 && same_points_in_view(&shown->state, &app->state) &&
           shown->state.time == app->state.time;
}

void histogram_counter_update(App *app, Timestamp from, Timestamp to)
{
    HistogramCounter *counter = app->histogram_counter;
    Count *done = worker_take(counter->worker), *asked = &counter->asked;
    if (done) {
        g_clear_pointer(&counter->latest, free_count);
        counter->latest = done;
    }
    bool current = same_points_in_view(&asked->state, &app->state) &&
                   asked->histogram.from == from && asked->histogram.to == to &&
                   (asked->state.time == app->state.time || !app_view_is_empty(app));
    /* The labels come first, and a drag has no use for a count of each place that it passes. */
    if (current || app->gui.now_ms < app->moving_until_ms || !app->panes[0].scene->player.current)
        return;
    state_assign(&asked->state, &app->state);
    asked->histogram = (Histogram){.from = from, .to = to};
    Count job = {.state = state_copy(&app->state), .histogram = asked->histogram};
    worker_submit(counter->worker, g_memdup2(&job, sizeof job));
}

const Histogram *histogram_latest(const App *app)
{
    const Count *latest = app->histogram_counter->latest;
    return latest && latest->ok && latest->state.dataset == app->state.dataset ? &latest->histogram
                                                                               : NULL;
}

const Histogram *histogram_of_now(const App *app)
{
    const Count *latest = app->histogram_counter->latest;
    return latest && same_points_in_view(&latest->state, &app->state) &&
                   latest->state.time == app->state.time
               ? histogram_latest(app)
               : NULL;
}
