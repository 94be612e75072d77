/* The body of an HTTP response, with what is needed to ask whether it has changed. */
#pragma once

#include "base/timestamp.h"

#include <glib.h>

/* As a time of expiry: it may not be used before the server has confirmed it. */
#define ALWAYS_REVALIDATE 0

typedef struct {
    GBytes *data;
    char *etag, *last_modified; /* NULL where the server gave none */
    Timestamp expires;
    Seconds lifetime; /* as the headers gave it, for a 304 that does not repeat them */
} HttpBody;

void http_body_clear(HttpBody *body);
