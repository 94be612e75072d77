#include "window/app/searcher.h"

#include "data/query/layer_cache.h"
#include "data/query/search.h"
#include "data/store/reader.h"
#include "window/app/store_worker.h"

typedef struct {
    SceneState state;
    char *text;
    GPtrArray *records; /* NULL if it was cancelled */
} Query;

struct Searcher {
    StoreWorker *worker;
};

static void run_query(void *job, Store *store)
{
    Query *query = job;
    const Layer *layer = state_layer(&query->state);
    g_autoptr(LayerData) columns = layer_data_get(store, layer->dataset, &layer->choices, NULL);
    if (columns)
        query->records =
            records_search(store, layer->dataset, columns, query->text, MAX_RESULTS, NULL);
}

static void free_query(void *job)
{
    Query *query = job;
    state_clear(&query->state);
    g_clear_pointer(&query->records, g_ptr_array_unref);
    g_free(query->text);
    g_free(query);
}

Searcher *searcher_new(const Store *store, Wake *wake)
{
    Searcher *searcher = g_new0(Searcher, 1);
    searcher->worker = store_worker_new(store, run_query, free_query, wake);
    return searcher;
}

void searcher_free(Searcher *searcher)
{
    store_worker_free(searcher->worker);
    g_free(searcher);
}

void searcher_ask(Searcher *searcher, const SceneState *state, const char *text)
{
    Query query = {.state = state_copy(state), .text = g_strstrip(g_strdup(text))};
    store_worker_cancel(searcher->worker);
    store_worker_submit(searcher->worker, g_memdup2(&query, sizeof query));
}

bool searcher_is_busy(Searcher *searcher)
{
    return store_worker_is_busy(searcher->worker);
}

GPtrArray *searcher_results(Searcher *searcher, const SceneState *state)
{
    const Query *latest = store_worker_latest(searcher->worker);
    return latest && dataset_is_same(state_dataset(&latest->state), state_dataset(state))
               ? latest->records
               : NULL;
}
