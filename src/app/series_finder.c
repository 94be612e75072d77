#include "app/series_finder.h"

#include "query/layer_cache.h"

typedef struct {
    Dataset *dataset;
    LayerChoices choices;
    uint32_t row;
    GArray *points; /* NULL if they could not be read */
} Series;

struct SeriesFinder {
    Store *store;
    atomic_bool closing;
    Worker *worker;
    Series *latest;
};

static void find(void *job, void *store)
{
    Series *series = job;
    g_autoptr(LayerData) layer = layer_data_get(store, series->dataset, &series->choices, NULL);
    series->points = layer ? query_series(store, series->dataset, layer, series->row, NULL) : NULL;
}

static void series_free(void *job)
{
    Series *series = job;
    dataset_unref(series->dataset);
    g_clear_pointer(&series->points, g_array_unref);
    g_free(series);
}

SeriesFinder *series_finder_new(const Store *store, Wake *wake)
{
    SeriesFinder *finder = g_new0(SeriesFinder, 1);
    finder->store = store_clone(store);
    store_cancel_on(finder->store, &finder->closing);
    finder->worker = worker_new(find, series_free, finder->store, wake);
    return finder;
}

void series_finder_free(SeriesFinder *finder)
{
    finder->closing = true;
    worker_free(finder->worker);
    store_close(finder->store);
    g_clear_pointer(&finder->latest, series_free);
    g_free(finder);
}

/* One from before rows were added stands in while the new one is read. */
const GArray *series_finder_get(SeriesFinder *finder, const Layer *layer, uint32_t row)
{
    Series *done = worker_take(finder->worker);
    if (done) {
        g_clear_pointer(&finder->latest, series_free);
        finder->latest = done;
    }
    const Series *latest = finder->latest;
    bool is_wanted = latest && latest->row == row &&
                     dataset_is_same(latest->dataset, layer->dataset) &&
                     layer_choices_equal(&latest->choices, &layer->choices);
    if ((!is_wanted || latest->dataset != layer->dataset) && !worker_is_busy(finder->worker))
        worker_submit(
            finder->worker,
            g_memdup2(&(Series){dataset_ref(layer->dataset), layer->choices, row}, sizeof(Series)));
    return is_wanted ? latest->points : NULL;
}
