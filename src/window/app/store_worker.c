#include "window/app/store_worker.h"

struct StoreWorker {
    Store *store;
    Worker *worker;
    void (*run)(void *job, Store *store);
    GDestroyNotify free_job;
    atomic_bool is_cancelled, is_closing;
    void *latest;
};

static void run_job(void *job, void *data)
{
    StoreWorker *worker = data;
    worker->is_cancelled = false;
    if (!worker->is_closing)
        worker->run(job, worker->store);
}

StoreWorker *store_worker_new(const Store *store, void (*run)(void *job, Store *store),
                              GDestroyNotify free_job, Wake *wake)
{
    StoreWorker *worker = g_new(StoreWorker, 1);
    *worker = (StoreWorker){store_clone(store), .run = run, .free_job = free_job};
    store_cancel_on(worker->store, &worker->is_cancelled);
    worker->worker = worker_new(run_job, free_job, worker, wake);
    return worker;
}

void store_worker_free(StoreWorker *worker)
{
    worker->is_closing = true;
    store_worker_cancel(worker);
    worker_free(worker->worker);
    store_close(worker->store);
    if (worker->latest)
        worker->free_job(worker->latest);
    g_free(worker);
}

void store_worker_submit(StoreWorker *worker, void *job)
{
    worker_submit(worker->worker, job);
}

void store_worker_cancel(StoreWorker *worker)
{
    worker->is_cancelled = true;
}

bool store_worker_is_busy(StoreWorker *worker)
{
    return worker_is_busy(worker->worker);
}

void *store_worker_take(StoreWorker *worker)
{
    return worker_take(worker->worker);
}

const void *store_worker_latest(StoreWorker *worker)
{
    void *done = store_worker_take(worker);
    if (done && worker->latest)
        worker->free_job(worker->latest);
    worker->latest = done ? done : worker->latest;
    return worker->latest;
}
