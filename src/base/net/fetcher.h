/* HTTP requests, several at a time on a few connections. Only `fetcher_wake` may be
 * called from a second thread. */
#pragma once

#include "base/net/response.h"

#include <stdio.h>

enum { MAX_REQUESTS = 4 };

#define IGNORES_RANGES "does not serve parts of a file, which an archive of tiles needs"

typedef struct Fetcher Fetcher;
typedef struct Request Request;

typedef struct {
    void *owner;
    long status;       /* 0 if no whole answer came */
    const char *fault; /* why not; never has the URL in it */
    HttpBody body;     /* its body and what its headers say */
    bool storable, says_lifetime;
    bool says_length; /* so it cannot have been cut off unnoticed */

    uint64_t range_start, whole_size; /* from its Content-Range; 0 if it has none */
    Seconds retry_after;              /* 0 if it does not say */
} Response;

/* What else is needed to use an answer that went to a file. Each is NULL where it says nothing. */
typedef struct {
    char *url;    /* after any redirection */
    char *links;  /* its Link header */
    char *type;   /* its Content-Type */
    bool is_gzip; /* the file has it still packed, so that a cut can be noticed */
} FileFacts;

void file_facts_clear(FileFacts *facts);

typedef struct {
    size_t max_bytes;
    Seconds longest;       /* that an answer may take; one that stalls is given up sooner */
    const char *too_large; /* the fault of an answer beyond `max_bytes` */
} FetchLimits;

Fetcher *fetcher_new(FetchLimits limits);
/* All requests must have ended. */
void fetcher_free(Fetcher *fetcher);

/* With a `stale` copy that has validators, asks only for a newer one. */
Request *fetcher_start(Fetcher *fetcher, const char *url, const HttpBody *stale, void *owner);
/* Before the first wait. The body then goes to the file, and the response has none. `facts` are set
 * with the response. */
void request_write_to(Request *request, FILE *file, FileFacts *facts);
/* Before the first wait. A redirection is then the answer. */
void request_stay_at_address(Request *request);
/* Before the first wait. An answer that is much longer is broken off, and is a fault. */
void request_ask_for_range(Request *request, uint64_t offset, uint64_t length);
/* From 0 to 1; 0 if the answer's size is not known. */
double request_progress(const Request *request);
void fetcher_cancel(Fetcher *fetcher, Request *request);

/* Does network work until something happens, it is woken, or the time is up. */
void fetcher_wait(Fetcher *fetcher, int timeout_ms);
void fetcher_wake(Fetcher *fetcher);
/* Ends a request that has been answered, if there is one. The caller clears the body. */
bool fetcher_take(Fetcher *fetcher, Response *response);
