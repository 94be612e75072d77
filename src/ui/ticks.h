/* Marks on a time axis that fall on the calendar's own boundaries. */
#pragma once

#include "base/timestamp.h"

#include <stddef.h>

typedef struct {
    Timestamp time;
    char text[24];
} Tick;

/* At most `room` ticks from `from` to `to`, in wall-clock time. Returns how many. */
size_t ticks_between(Timestamp from, Timestamp to, Tick *ticks, size_t room);
