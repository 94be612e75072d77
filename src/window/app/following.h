/* One source that the window follows, on a thread of its own. */
#pragma once

#include "ingest/feed/follow.h"
#include "window/app/store_watcher.h"

typedef struct {
    char problem[400]; /* of the last round; empty if it went well */
    char remarks[600]; /* empty once they have been taken */
    Timestamp heard;   /* when a round last went well; NO_TIME if none has */
    bool is_done;
} FollowingStatus;

typedef struct Following Following;

Following *following_start(const Store *store, const FollowRequest *request, StoreWatcher *watcher,
                           Wake *wake, GError **error);
void following_stop(Following *following);
/* The dataset that it goes on with or, for one that is yet to come, an empty one of its name. */
Dataset *following_first_dataset(const Following *following);
FollowingStatus following_take_status(Following *following);
