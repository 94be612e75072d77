#include "window/app/store_watcher.h"
#include "data/store/catalog.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum { LOOK_EVERY_MS = 400 };

struct StoreWatcher {
    Store *store;
    Wake *wake;
    pthread_t thread;
    int signal; /* an eventfd */
    atomic_bool closing;
    GPtrArray *_Atomic datasets;
};

static void *watch(void *data)
{
    StoreWatcher *watcher = data;
    for (int64_t seen = 0; !watcher->closing;) {
        int64_t version = store_version(watcher->store);
        GPtrArray *datasets = version != seen ? catalog_list(watcher->store, NULL) : NULL;
        if (datasets) {
            seen = version;
            g_autoptr(GPtrArray) untaken G_GNUC_UNUSED =
                atomic_exchange(&watcher->datasets, datasets);
            watcher->wake();
        }
        if (poll(&(struct pollfd){watcher->signal, POLLIN, 0}, 1, LOOK_EVERY_MS) > 0)
            eventfd_read(watcher->signal, &(eventfd_t){0});
    }
    return NULL;
}

StoreWatcher *store_watcher_new(const Store *store, Wake *wake)
{
    StoreWatcher *watcher = g_new0(StoreWatcher, 1);
    watcher->store = store_clone(store);
    watcher->wake = wake;
    watcher->signal = eventfd(0, EFD_CLOEXEC);
    pthread_create(&watcher->thread, NULL, watch, watcher);
    return watcher;
}

void store_watcher_free(StoreWatcher *watcher)
{
    watcher->closing = true;
    store_watcher_look_now(watcher);
    pthread_join(watcher->thread, NULL);
    g_autoptr(GPtrArray) untaken G_GNUC_UNUSED = store_watcher_take(watcher);
    close(watcher->signal);
    store_close(watcher->store);
    g_free(watcher);
}

void store_watcher_look_now(StoreWatcher *watcher)
{
    eventfd_write(watcher->signal, 1);
}

GPtrArray *store_watcher_take(StoreWatcher *watcher)
{
    return atomic_exchange(&watcher->datasets, NULL);
}
