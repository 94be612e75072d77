/* A steady clock, for animation and for reporting computing times. No search stops on it. */
#pragma once

#include <time.h>

static inline double stopwatch_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}
