/* Notices, on a thread of its own, when anything has been written to the store. */
#pragma once

#include "base/worker.h"
#include "data/store/store.h"

typedef struct StoreWatcher StoreWatcher;

StoreWatcher *store_watcher_new(const Store *store, Wake *wake);
void store_watcher_free(StoreWatcher *watcher);
/* From any thread: there is no need to wait for the next look. */
void store_watcher_look_now(StoreWatcher *watcher);
/* The store's datasets, which the caller now owns; NULL if nothing has changed. */
GPtrArray *store_watcher_take(StoreWatcher *watcher);
