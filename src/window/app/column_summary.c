#include "window/app/column_summary.h"

#include "data/query/layer_cache.h"
#include "window/app/store_worker.h"

enum { REMEMBERED = 64, MOST_CODES = 12 };

struct Summaries {
    StoreWorker *worker;
    GPtrArray *ready;
};

static int compare_counts(const void *a, const void *b, void *column)
{
    const Column *of = column;
    uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return of->counts[first] != of->counts[second]
               ? (of->counts[first] < of->counts[second] ? 1 : -1)
               : strcmp(of->values[first], of->values[second]);
}

static void summarize(void *job, Store *store)
{
    ColumnSummary *summary = job;
    Column *column = summary->column =
        remembered_column(store, summary->dataset, summary->index, NULL);
    g_autoptr(GArray) sample = column ? column_sample_numbers(column, NULL, column->rows) : NULL;
    summary->kind = !column                                              ? SUMMARY_TEXT
                    : sample->len > 0 && column->code_count > MOST_CODES ? SUMMARY_NUMBERS
                    : column->code_count <= MAX_LISTED_VALUES            ? SUMMARY_VALUES
                                                                         : SUMMARY_TEXT;

    for (uint32_t code = 0; summary->kind == SUMMARY_VALUES && code < column->code_count; code++) {
        if (column->counts[code] > 0)
            summary->codes[summary->code_count++] = code;
    }
    qsort_r(summary->codes, summary->code_count, sizeof *summary->codes, compare_counts, column);
}

static void summary_free(void *job)
{
    ColumnSummary *summary = job;
    g_clear_pointer(&summary->column, column_unref);
    dataset_unref(summary->dataset);
    g_free(summary);
}

Summaries *summaries_new(const Store *store, Wake *wake)
{
    Summaries *summaries = g_new0(Summaries, 1);
    summaries->worker = store_worker_new(store, summarize, summary_free, wake);
    summaries->ready = g_ptr_array_new_with_free_func(summary_free);
    return summaries;
}

void summaries_free(Summaries *summaries)
{
    store_worker_free(summaries->worker);
    g_ptr_array_unref(summaries->ready);
    g_free(summaries);
}

/* One from before rows were added stands in while the new one is worked out. */
const ColumnSummary *summaries_get(Summaries *summaries, Dataset *dataset, int column)
{
    GPtrArray *ready = summaries->ready;
    ColumnSummary *done = store_worker_take(summaries->worker);
    const ColumnSummary *found = NULL;
    for (unsigned i = ready->len; done && i-- > 0;) {
        const ColumnSummary *old = ready->pdata[i];
        if (old->index == done->index || !dataset_is_same(old->dataset, done->dataset) ||
            i >= REMEMBERED)
            g_ptr_array_remove_index(ready, i);
    }
    if (done)
        g_ptr_array_insert(ready, 0, done);
    for (unsigned i = 0; i < ready->len; i++) {
        const ColumnSummary *summary = ready->pdata[i];
        found = summary->index == column && dataset_is_same(summary->dataset, dataset) ? summary
                                                                                       : found;
    }
    if ((!found || found->dataset->points < dataset->points * 9 / 10) &&
        !store_worker_is_busy(summaries->worker))
        store_worker_submit(
            summaries->worker,
            g_memdup2(&(ColumnSummary){.dataset = dataset_ref(dataset), .index = column},
                      sizeof(ColumnSummary)));
    return found;
}
