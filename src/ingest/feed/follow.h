/* Following an address, a file or a pipe: each round imports what is new. */
#pragma once

#include "ingest/feed/target.h"

typedef struct {
    const char *source; /* "-" is standard input */
    const ImportOptions *options;
    Seconds every;      /* 0 for a minute with an address, and for at once with the others */
    bool starts_afresh; /* it does not go on with an earlier dataset, unless one is named */
} FollowRequest;

typedef struct Follower Follower;

/* It keeps the store and the progress, through which it is cancelled. Nothing is read yet. */
Follower *follower_new(Store *store, const FollowRequest *request, ImportProgress *progress,
                       GError **error);
void follower_free(Follower *follower);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Follower, follower_free)

/* Waits until the source has been asked, has changed or has failed. */
gboolean follower_next_round(Follower *follower, GError **error);
/* What came of the last round. */
const Target *follower_target(const Follower *follower);
/* It was cancelled, its pipe has ended, or it failed in a way that makes a start hopeless. */
bool follower_is_done(const Follower *follower);
