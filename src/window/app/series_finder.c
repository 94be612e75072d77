#include "window/app/series_finder.h"

#include "data/query/layer_cache.h"
#include "window/app/store_worker.h"

typedef struct {
    Dataset *dataset;
    LayerChoices choices;
    uint32_t row;
    GArray *points; /* NULL if they could not be read */
} Series;

struct SeriesFinder {
    StoreWorker *worker;
};

static void find(void *job, Store *store)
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
    finder->worker = store_worker_new(store, find, series_free, wake);
    return finder;
}

void series_finder_free(SeriesFinder *finder)
{
    store_worker_free(finder->worker);
    g_free(finder);
}

/* One from before rows were added stands in while the new one is read. */
const GArray *series_finder_get(SeriesFinder *finder, const Layer *layer, uint32_t row)
{
    const Series *latest = store_worker_latest(finder->worker);
    bool is_wanted = latest && latest->row == row &&
                     dataset_is_same(latest->dataset, layer->dataset) &&
                     layer_choices_equal(&latest->choices, &layer->choices);
    if ((!is_wanted || latest->dataset != layer->dataset) && !store_worker_is_busy(finder->worker))
        store_worker_submit(
            finder->worker,
            g_memdup2(&(Series){dataset_ref(layer->dataset), layer->choices, row}, sizeof(Series)));
    return is_wanted ? latest->points : NULL;
}
