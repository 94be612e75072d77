#include "window/app/chart_counter.h"

#include "data/count/shown_rows.h"
#include "data/query/layer_cache.h"
#include "data/store/fields.h"
#include "model/settings/changes.h"
#include "window/app/store_worker.h"

typedef struct {
    int fields[MAX_CHARTS];
    int count;
} Fields;

typedef struct {
    Layer layer; /* with a reference to its dataset */
    Fields charted;
    BarCounts counts[MAX_CHARTS];
    int64_t kept;
} Job;

struct ChartCounter {
    StoreWorker *worker;
    bool is_wanted;
    Fields wanted; /* since the last update */
    Job asked;
    const Job *latest;
};

static int place_among(const Fields *fields, int field)
{
    int place = 0;
    while (place < fields->count && fields->fields[place] != field)
        place++;
    return place;
}

/* The map reads the same, and tells of a failure. */
static void run_job(void *data, Store *store)
{
    Job *job = data;
    const Layer *layer = &job->layer;
    g_autoptr(LayerData) rows = layer_data_get(store, layer->dataset, &layer->choices, NULL);
    PointQuery query = {.layer = rows, .hidden = layer_hidden_rows(layer)};
    g_autoptr(RowBits) kept =
        rows ? query_shown_rows(store, layer->dataset, &query, true, NULL) : NULL;
    job->kept = kept ? (int64_t)row_bits_count(kept) : -1;
    g_autofree GStrv fields = dataset_fields(layer->dataset);
    for (int i = 0; kept && i < job->charted.count; i++) {
        /* It may have been asked of the layer that was current a moment before. */
        if (job->charted.fields[i] >= (int)g_strv_length(fields) ||
            !bar_counts_get(store, layer->dataset, &query, job->charted.fields[i], &job->counts[i],
                            NULL))
            bar_counts_clear(&job->counts[i]);
    }
}

static void free_job(void *data)
{
    Job *job = data;
    for (int i = 0; i < MAX_CHARTS; i++)
        bar_counts_clear(&job->counts[i]);
    dataset_unref(job->layer.dataset);
    g_free(job);
}

ChartCounter *chart_counter_new(const App *app)
{
    ChartCounter *counter = g_new0(ChartCounter, 1);
    counter->worker = store_worker_new(app->store, run_job, free_job, app->wake);
    return counter;
}

void chart_counter_free(ChartCounter *counter)
{
    store_worker_free(counter->worker);
    dataset_unref(counter->asked.layer.dataset);
    g_free(counter);
}

static bool has_asked(const App *app)
{
    const ChartCounter *counter = app->chart_counter;
    const Job *asked = &counter->asked;
    bool has = layers_have_same_rows(&asked->layer, state_layer(&app->state));
    for (int i = 0; i < counter->wanted.count; i++)
        has &= place_among(&asked->charted, counter->wanted.fields[i]) < asked->charted.count;
    return has;
}

void chart_counter_update(App *app)
{
    ChartCounter *counter = app->chart_counter;
    counter->latest = store_worker_latest(counter->worker);
    if (counter->is_wanted && !has_asked(app)) {

        dataset_unref(counter->asked.layer.dataset);
        counter->asked = (Job){*state_layer(&app->state), counter->wanted};
        dataset_ref(counter->asked.layer.dataset);
        dataset_ref(counter->asked.layer.dataset); /* the job's */
        store_worker_submit(counter->worker, g_memdup2(&counter->asked, sizeof(Job)));
    }
    app->awaits_work |= store_worker_is_busy(counter->worker);
    counter->is_wanted = false;
    counter->wanted.count = 0;
}

static const Job *want_latest(App *app)
{
    const Job *latest = app->chart_counter->latest;
    app->chart_counter->is_wanted = true;
    if (!has_asked(app))
        gui_want_frame(&app->gui, app->gui.now_ms);
    return latest && dataset_has_same_fields(latest->layer.dataset, state_dataset(&app->state))
               ? latest
               : NULL;
}

const BarCounts *chart_counts(App *app, int field)
{
    Fields *wanted = &app->chart_counter->wanted;
    if (place_among(wanted, field) == wanted->count && wanted->count < MAX_CHARTS)
        wanted->fields[wanted->count++] = field;
    const Job *latest = want_latest(app);
    int place = latest ? place_among(&latest->charted, field) : 0;
    return latest && place < latest->charted.count && latest->counts[place].bars
               ? &latest->counts[place]
               : NULL;
}

int64_t chart_rows_kept(App *app)
{
    const Job *latest = want_latest(app);
    return latest ? latest->kept : -1;
}
