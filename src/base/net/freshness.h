/* How long HTTP lets a response be kept. */
#pragma once

#include "base/timestamp.h"

/* Each is NULL if the response lacks it. */
typedef struct {
    const char *cache_control, *expires, *date, *age;
} CacheHeaders;

/* False if it must not be stored. `*expires` may be ALWAYS_REVALIDATE. */
bool freshness_of(CacheHeaders headers, Timestamp now, Timestamp *expires);
/* Before its age is taken off. */
Seconds lifetime_of(CacheHeaders headers, Timestamp now);
