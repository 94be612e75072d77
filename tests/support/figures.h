/* What several benchmarks measure in the real window. */
#pragma once

#include "model/session/metrics.h"
#include "support/desktop.h"

double median_of(double *times, size_t count);
double megabytes_of(const Window *window);
/* Prints the figures of frames.log, from its line `first` on. */
void report_frames(size_t first, double seconds);
/* Prints how long the dataset `points` of the store `store` takes to show its first labels, in a
 * window with those flags. */
void time_starts(const char *flags);
/* Prints the figures of half a minute of its playback, in a window with those flags. */
void time_playback(const char *flags);
/* Prints its time and its peak memory. */
void time_command(const char *title, const char *command);

typedef struct {
    const char *title, *reset, *command; /* `reset` is run before it, and is not timed */
} TimedCommand;

/* The medians of so many runs. The commands take turns, so that a slow minute of the machine falls
 * on all alike. */
void time_in_turns(const TimedCommand *commands, size_t count, size_t runs);
