/* Marks on a time axis that fall on the calendar's own boundaries. */
#pragma once

#include "base/timestamp.h"

#include <glib.h>
#include <stddef.h>

typedef struct {
    Timestamp time;
    char text[24];
} Tick;

/* At most `room` ticks from `from` to `to`, named by the zone's wall clock. An hour that it repeats
 * has its ticks twice. Returns how many. */
size_t ticks_between(GTimeZone *zone, Timestamp from, Timestamp to, Tick *ticks, size_t room);

/* A round number at or a little above a positive one, for the top of an axis. */
double axis_top(double most);
