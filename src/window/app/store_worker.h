/* A worker whose jobs read the store, on a connection of its own. Freeing it cancels the job in
 * hand.
 */
#pragma once

#include "base/worker.h"
#include "data/store/store.h"

typedef struct StoreWorker StoreWorker;

StoreWorker *store_worker_new(const Store *store, void (*run)(void *job, Store *store),
                              GDestroyNotify free_job, Wake *wake);
void store_worker_free(StoreWorker *worker);

void store_worker_submit(StoreWorker *worker, void *job);
/* The job in hand is still handed back, having failed. */
void store_worker_cancel(StoreWorker *worker);
bool store_worker_is_busy(StoreWorker *worker);

/* A finished job, which the caller now owns; NULL if there is none. */
void *store_worker_take(StoreWorker *worker);
/* Instead of that: the last job that was finished, or NULL. It lasts until the next call. */
const void *store_worker_latest(StoreWorker *worker);
