/* A server on 127.0.0.1 that gives each request the answer that the test has last set. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#define FEED_KEY "t0psecret"

typedef struct {
    const char *_Atomic answer; /* all of it, from the status line on; NULL to say nothing */
    /* Pairs of a part of a request and its own answer; the first that fits counts. */
    const char *_Atomic routes[8][2];
    atomic_int requests, conditional_requests;
    int port, socket;
    atomic_bool stopping;
    pthread_t thread;
} FeedServer;

/* It ends with the test. */
FeedServer *feed_server_start(void);
/* With a key in its path, its query and its password. */
const char *feed_server_url(const FeedServer *server, const char *file);
void feed_server_set_raw(FeedServer *server, const char *answer);
void feed_server_set(FeedServer *server, int status, const char *headers, const char *body);
/* Answers requests that have `part` in them with this instead. */
void feed_server_route(FeedServer *server, const char *part, const char *headers, const char *body);
