#include "window/app/table_lines.h"

#include "data/query/layer_cache.h"
#include "data/store/fields.h"
#include "model/scene/layer_query.h"
#include "model/settings/changes.h"
#include "window/app/store_worker.h"

/* Read on either side of those in view, so that scrolling finds them there. */
enum { SPARE_LINES = 40 };

typedef struct {
    unsigned serial; /* of its listing */
    SceneState state;
    TableRequest request;
    TablePage page; /* it comes with a listing, unless that is to be made */
} Job;

struct TableLines {
    StoreWorker *worker;
    Job asked;
    const Job *latest;
};

static Listing *make_listing(const Job *job, Store *store)
{
    const Layer *layer = state_layer(&job->state);
    if (job->request.of_skipped)
        return listing_of_skipped(store, layer->dataset, job->request.sorting, NULL);
    g_autoptr(LayerData) data = layer_data_get(store, layer->dataset, &layer->choices, NULL);
    g_autoptr(RowBits) rows = data ? layer_shown_rows(store, &job->state, layer, data, NULL) : NULL;
    return rows ? listing_new(store, layer->dataset, &layer->choices, rows, job->request.sorting,
                              NULL)
                : NULL;
}

static void run_job(void *data, Store *store)
{
    Job *job = data;
    TablePage *page = &job->page;
    TableRequest request = job->request;
    if (!page->listing && !(page->listing = make_listing(job, store)))
        return;
    if (page->sought_row != request.sought_row)
        page->found_line = listing_find(page->listing, page->sought_row = request.sought_row);
    uint32_t count = page->listing->count,
             first = MIN(request.first, count - MIN(count, request.count));
    page->first = first - MIN(first, SPARE_LINES);
    page->lines =
        listing_read(page->listing, store, page->first, request.count + 2 * SPARE_LINES, NULL);
}

static void free_job(void *data)
{
    Job *job = data;
    state_clear(&job->state);
    g_clear_pointer(&job->page.listing, listing_unref);
    g_clear_pointer(&job->page.lines, g_ptr_array_unref);
    g_free(job);
}

TableLines *table_lines_new(const App *app)
{
    TableLines *lines = g_new0(TableLines, 1);
    lines->worker = store_worker_new(app->store, run_job, free_job, app->wake);
    return lines;
}

void table_lines_free(TableLines *lines)
{
    store_worker_free(lines->worker);
    state_clear(&lines->asked.state);
    g_free(lines);
}

static bool lists_the_same(const Job *asked, const SceneState *state, TableRequest request)
{
    const SceneState *before = &asked->state;
    const Layer *a = state_layer(before), *b = state_layer(state);
    if (a->dataset != b->dataset || asked->request.of_skipped != request.of_skipped ||
        asked->request.sorting.column != request.sorting.column ||
        asked->request.sorting.descends != request.sorting.descends)
        return false;
    return request.of_skipped ||
           (layers_have_same_rows(a, b) && layer_choices_equal(&a->choices, &b->choices) &&
            states_show_same_period(before, state));
}

static bool serves(const TablePage *page, TableRequest request)
{
    uint32_t end = MIN(request.first + request.count + SPARE_LINES / 2, page->listing->count);
    return page->sought_row == request.sought_row &&
           (page->first == 0 || page->first + SPARE_LINES / 2 <= request.first) &&
           end <= page->first + page->lines->len;
}

void table_lines_update(App *app, TableRequest request)
{
    TableLines *lines = app->table_lines;
    Job *asked = &lines->asked;
    lines->latest = store_worker_latest(lines->worker);
    TablePage known = {.found_line = NO_LINE};
    bool is_new = !lists_the_same(asked, &app->state, request);
    if (is_new) {
        state_assign(&asked->state, &app->state);
        asked->serial++;
    } else if (table_page_is_current(app) && !store_worker_is_busy(lines->worker) &&
               !serves(table_page(app), request) &&
               (asked->request.first != request.first || asked->request.count != request.count ||
                asked->request.sought_row != request.sought_row)) {
        const TablePage *page = table_page(app);
        known = (TablePage){listing_ref(page->listing), .sought_row = page->sought_row,
                            .found_line = page->found_line};
    }
    if (is_new || known.listing) {
        asked->request = request;
        Job job = {asked->serial, state_copy(&app->state), request, known};
        store_worker_submit(lines->worker, g_memdup2(&job, sizeof job));
    }
    app->awaits_work |= store_worker_is_busy(lines->worker);
}

const TablePage *table_page(const App *app)
{
    const Job *latest = app->table_lines->latest;
    return latest && latest->page.lines &&
                   dataset_has_same_fields(latest->page.listing->dataset,
                                           state_dataset(&app->state))
               ? &latest->page
               : NULL;
}

bool table_page_is_current(const App *app)
{
    return table_page(app) && app->table_lines->latest->serial == app->table_lines->asked.serial;
}
