#include "window/app/fact_finder.h"

#include "window/app/store_worker.h"

typedef struct {
    Dataset *dataset;
    int column;
    ColumnFacts facts;
} Job;

struct FactFinder {
    StoreWorker *worker;
    GHashTable *known; /* of Job, by column */
};

static void run_job(void *data, Store *store)
{
    Job *job = data;
    column_facts_get(store, job->dataset, job->column, &job->facts, NULL);
}

static void free_job(void *job)
{
    dataset_unref(((Job *)job)->dataset);
    g_free(job);
}

FactFinder *fact_finder_new(const App *app)
{
    FactFinder finder = {store_worker_new(app->store, run_job, free_job, app->wake),
                         g_hash_table_new_full(NULL, NULL, NULL, free_job)};
    return g_memdup2(&finder, sizeof finder);
}

void fact_finder_free(FactFinder *finder)
{
    store_worker_free(finder->worker);
    g_hash_table_unref(finder->known);
    g_free(finder);
}

/* Those from before rows were added stand in while the new ones are found. */
const ColumnFacts *column_facts(App *app, int column)
{
    FactFinder *finder = app->fact_finder;
    Dataset *dataset = state_dataset(&app->state);
    Job *done = store_worker_take(finder->worker);
    if (done) {
        g_hash_table_insert(finder->known, GINT_TO_POINTER(done->column), done);
        gui_want_frame(&app->gui, app->gui.now_ms);
    }
    const Job *known = g_hash_table_lookup(finder->known, GINT_TO_POINTER(column));
    if (known && !dataset_is_same(known->dataset, dataset))
        known = NULL;
    bool is_wanted = !known || known->dataset->revision != dataset->revision;
    if (is_wanted && !store_worker_is_busy(finder->worker))
        store_worker_submit(finder->worker,
                            g_memdup2(&(Job){dataset_ref(dataset), column}, sizeof(Job)));
    app->awaits_work |= is_wanted;
    return known ? &known->facts : NULL;
}
