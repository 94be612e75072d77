/* When a server that has been failing may be asked again. */
#pragma once

#include "base/timestamp.h"

typedef struct {
    int failures; /* in a row */
    int pauses; /* since the last success; while above 0, one request at a time tests the server */
    double paused_until_ms;
} Backoff;

/* How many requests may be under way now, of at most `most`. */
int backoff_allowance(const Backoff *backoff, int most, double now_ms);

void backoff_succeeded(Backoff *backoff, double now_ms);
/* A server that `refused` us, or said when to retry, is left alone at once; another after a few
 * failures. */
void backoff_failed(Backoff *backoff, bool refused, Seconds retry_after, double now_ms);

/* How long to wait after so many failures. */
double backoff_delay_ms(int failures);
