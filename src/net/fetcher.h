/* HTTP requests, several at a time on a few connections. Only `fetcher_wake` may be
 * called from a second thread. */
#pragma once

#include "net/response.h"

enum { MAX_REQUESTS = 4 };

typedef struct Fetcher Fetcher;
typedef struct Request Request;

typedef struct {
    void *owner;
    long status;       /* 0 if no whole answer came */
    const char *fault; /* why not; never has the URL in it */
    HttpBody body;     /* its body and what its headers say */
    bool storable, says_lifetime;
    Seconds retry_after; /* 0 if it does not say */
} Response;

/* No answer may be larger than `max_bytes`. */
Fetcher *fetcher_new(size_t max_bytes);
/* All requests must have ended. */
void fetcher_free(Fetcher *fetcher);

/* With a `stale` copy that has validators, asks only for a newer one. */
Request *fetcher_start(Fetcher *fetcher, const char *url, const HttpBody *stale, void *owner);
void fetcher_cancel(Fetcher *fetcher, Request *request);

/* Does network work until something happens, it is woken, or the time is up. */
void fetcher_wait(Fetcher *fetcher, int timeout_ms);
void fetcher_wake(Fetcher *fetcher);
/* Ends a request that has been answered, if there is one. The caller clears the body. */
bool fetcher_take(Fetcher *fetcher, Response *response);
