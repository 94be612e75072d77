/* Time zones as people name them. */
#pragma once

#include "base/geo/world.h"
#include "base/timestamp.h"

#include <glib.h>

/* Europe/Berlin, +05:30, UTC+2 (two hours ahead), CET, or CST-6. An abbreviation with several
 * meanings is settled by `place`, which may be NULL. NULL if the name means nothing. */
GTimeZone *zone_find(const char *name, const LonLat *place);
/* Of a word in lower case. */
bool zone_is_abbreviation(const char *word);

/* How far the zone's clocks are ahead of UTC at that time. */
Seconds zone_offset(GTimeZone *zone, Timestamp time);
/* From a wall clock's time. Of a repeated hour, the first. */
Timestamp zone_utc_time(GTimeZone *zone, Timestamp local);
/* Every time at which the wall clock shows `local`, in order: none in an hour that daylight saving
 * skips, and two in the one that it repeats. */
int zone_utc_times(GTimeZone *zone, Timestamp local, Timestamp times[2]);

/* A zone's offsets between two times, for looking up millions. */
typedef struct {
    Timestamp *starts; /* rising */
    Seconds *offsets;
    size_t count;
} ZoneOffsets;

ZoneOffsets zone_offsets_between(GTimeZone *zone, Timestamp first, Timestamp last);
void zone_offsets_clear(ZoneOffsets *offsets);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ZoneOffsets, zone_offsets_clear)

static inline Seconds zone_offsets_at(const ZoneOffsets *offsets, Timestamp time)
{
    size_t low = 0;
    for (size_t count = offsets->count; count > 1; count -= count / 2)
        low += offsets->starts[low + count / 2] <= time ? count / 2 : 0;
    return offsets->offsets[low];
}
