#include "window/app/following.h"

#include <string.h>

struct Following {
    Store *store;
    ImportProgress progress;
    Follower *follower;
    Dataset *first;
    StoreWatcher *watcher;
    Wake *wake;
    pthread_t thread;
    pthread_mutex_t lock;
    FollowingStatus status;
    char *last_remarks;
};

/* Returns whether the window has anything new to show. */
static bool note_round(Following *following, const GError *problem)
{
    const Target *target = follower_target(following->follower);
    FollowingStatus *status = &following->status;
    g_autofree char *cause =
        problem ? g_strndup(problem->message, strcspn(problem->message, "\n")) : g_strdup("");
    const char *remarks = target->summary->len > 0 ? target->dataset->notes : target->remarks->str;
    /* A snapshot has much the same rows skipped each time, and is told off once. */
    bool is_new_remark =
        *remarks && strncmp(remarks, following->last_remarks, strlen("Skipped")) != 0;
    dataset_set_text(&following->last_remarks, remarks);

    pthread_mutex_lock(&following->lock);
    bool has_news = is_new_remark || !g_str_has_prefix(cause, status->problem) ||
                    (*cause && !*status->problem) || status->heard == NO_TIME;
    g_strlcpy(status->problem, cause, sizeof status->problem);
    if (is_new_remark)
        g_strlcpy(status->remarks, remarks, sizeof status->remarks);
    status->heard = problem ? status->heard : g_get_real_time() / G_USEC_PER_SEC;
    status->is_done = follower_is_done(following->follower);
    pthread_mutex_unlock(&following->lock);
    return has_news || follower_is_done(following->follower);
}

static void *follow(void *data)
{
    Following *following = data;
    lower_thread_priority();
    while (!follower_is_done(following->follower)) {
        g_autoptr(GError) problem = NULL;
        follower_next_round(following->follower, &problem);
        if (follower_target(following->follower)->has_changes)
            store_watcher_look_now(following->watcher);
        if (note_round(following, problem))
            following->wake();
    }
    return NULL;
}

static Dataset *empty_dataset(const char *name)
{
    Dataset *dataset = dataset_new(name);
    categories_add(dataset->categories, "");
    categories_choose_legend(dataset->categories);
    dataset->home = (WorldBox){0, 0.2, 1, 0.75};
    dataset->window = 1;
    return dataset;
}

Following *following_start(const Store *store, const FollowRequest *request, StoreWatcher *watcher,
                           Wake *wake, GError **error)
{
    Following *following = g_new(Following, 1);
    *following = (Following){.store = store_clone(store),
                             .watcher = watcher,
                             .wake = wake,
                             .lock = PTHREAD_MUTEX_INITIALIZER,
                             .status.heard = NO_TIME};
    following->follower = follower_new(following->store, request, &following->progress, error);
    if (!following->follower) {
        store_close(following->store);
        g_free(following);
        return NULL;
    }
    const Target *target = follower_target(following->follower);
    following->first =
        target->dataset ? dataset_ref(target->dataset) : empty_dataset(target->options.name);
    following->last_remarks = g_strdup("");
    pthread_create(&following->thread, NULL, follow, following);
    return following;
}

void following_stop(Following *following)
{
    following->progress.cancel = true;
    pthread_join(following->thread, NULL);
    follower_free(following->follower);
    store_close(following->store);
    dataset_unref(following->first);
    g_free(following->last_remarks);
    g_free(following);
}

Dataset *following_first_dataset(const Following *following)
{
    return following->first;
}

FollowingStatus following_take_status(Following *following)
{
    pthread_mutex_lock(&following->lock);
    FollowingStatus status = following->status;
    following->status.remarks[0] = '\0';
    pthread_mutex_unlock(&following->lock);
    return status;
}
