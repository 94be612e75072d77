#include "app/searcher.h"

#include "query/layer_cache.h"
#include "query/search.h"
#include "store/reader.h"

typedef struct {
    SceneState state;
    char *text;
    GPtrArray *records; /* NULL if it was cancelled */
} Query;

struct Searcher {
    Store *store;
    atomic_bool outdated;
    Worker *worker;
    Query *latest;
};

static void run_query(void *job, void *data)
{
    Searcher *searcher = data;
    Query *query = job;
    searcher->outdated = false;
    const Layer *layer = state_layer(&query->state);
    g_autoptr(LayerData) columns =
        layer_data_get(searcher->store, layer->dataset, &layer->choices, NULL);
    if (columns)
        query->records = records_search(searcher->store, layer->dataset, columns, query->text,
                                        MAX_RESULTS, NULL);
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
    searcher->store = store_clone(store);
    store_cancel_on(searcher->store, &searcher->outdated);
    searcher->worker = worker_new(run_query, free_query, searcher, wake);
    return searcher;
}

void searcher_free(Searcher *searcher)
{
    searcher->outdated = true;
    worker_free(searcher->worker);
    store_close(searcher->store);
    g_clear_pointer(&searcher->latest, free_query);
    g_free(searcher);
}

void searcher_ask(Searcher *searcher, const SceneState *state, const char *text)
{
    Query query = {.state = state_copy(state), .text = g_strstrip(g_strdup(text))};
    searcher->outdated = true;
    worker_submit(searcher->worker, g_memdup2(&query, sizeof query));
}

bool searcher_is_busy(Searcher *searcher)
{
    return worker_is_busy(searcher->worker);
}

GPtrArray *searcher_results(Searcher *searcher, const SceneState *state)
{
    Query *done = worker_take(searcher->worker);
    if (done) {
        g_clear_pointer(&searcher->latest, free_query);
        searcher->latest = done;
    }
    return searcher->latest &&
                   dataset_is_same(state_dataset(&searcher->latest->state), state_dataset(state))
               ? searcher->latest->records
               : NULL;
}
