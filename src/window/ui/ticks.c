#include "window/ui/ticks.h"

#include "base/parse/zone.h"

#include <math.h>
#include <stdio.h>

static const char *const MONTHS[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                     "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

static Seconds spacing_for(Seconds least)
{
    static const Seconds SPACINGS[] = {1,          5,           15,          30,        MINUTE,
                                       5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR,      3 * HOUR,
                                       6 * HOUR,   12 * HOUR,   DAY,         2 * DAY,   WEEK,
                                       2 * WEEK,   MONTH,       2 * MONTH,   3 * MONTH, 6 * MONTH};
    for (size_t i = 0; i < sizeof SPACINGS / sizeof *SPACINGS; i++) {
        if (SPACINGS[i] >= least)
            return SPACINGS[i];
    }
    Seconds spacing = 12 * MONTH;
    for (int step = 0; spacing < least; step++)
        spacing = step % 3 == 1 ? spacing / 2 * 5 : spacing * 2;
    return spacing;
}

/* The first boundary after `time`. */
static Timestamp next_tick(Timestamp time, Seconds spacing)
{
    if (spacing < MONTH) {
        Seconds to_monday = spacing >= WEEK ? 4 * DAY : 0;
        return timestamp_floor(time - to_monday, spacing) + spacing + to_monday;
    }
    Civil civil = civil_from_timestamp(time);
    int64_t stride = spacing / MONTH,
            month = timestamp_floor((int64_t)civil.year * 12 + civil.month - 1, stride) + stride;
    int64_t year = timestamp_floor(month, 12) / 12;
    return timestamp_from_civil(
        (Civil){.year = (int)year, .month = (int)(month - year * 12) + 1, .day = 1});
}

/* Each is named by the largest unit that it begins. */
static void name_tick(Tick *tick, Seconds spacing)
{
    Civil c = civil_from_timestamp(tick->time);
    if (c.second != 0 || spacing < MINUTE)
        snprintf(tick->text, sizeof tick->text, "%02d:%02d:%02d", c.hour, c.minute, c.second);
    else if (c.hour != 0 || c.minute != 0)
        snprintf(tick->text, sizeof tick->text, "%02d:%02d", c.hour, c.minute);
    else if (spacing < MONTH)
        snprintf(tick->text, sizeof tick->text, "%d %s", c.day, MONTHS[c.month - 1]);
    else if (c.month != 1)
        snprintf(tick->text, sizeof tick->text, "%s", MONTHS[c.month - 1]);
    else
        snprintf(tick->text, sizeof tick->text, "%d", c.year);
}

size_t ticks_between(GTimeZone *zone, Timestamp from, Timestamp to, Tick *ticks, size_t room)
{
    Seconds first = zone_offset(zone, from), last = zone_offset(zone, to),
            spacing = spacing_for((to - from - 1) / (Seconds)(room ? room : 1) + 1);
    size_t count = 0;
    for (Timestamp local = next_tick(from + MIN(first, last) - 1, spacing);
         local <= to + MAX(first, last); local = next_tick(local, spacing)) {
        Timestamp times[2];
        int found = zone_utc_times(zone, local, times);
        for (int i = 0; i < MIN(found, spacing <= HOUR ? 2 : 1) && count < room; i++) {
            ticks[count].time = local;
            name_tick(&ticks[count], spacing);
            ticks[count].time = times[i];
            count += times[i] >= from && times[i] <= to;
        }
    }
    return count;
}

double axis_top(double most)
{
    static const double TOPS[] = {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10};
    double unit = pow(10, floor(log10(most)));
    const double *top = TOPS;
    while (*top < 10 && *top * unit < most)
        top++;
    return *top * unit;
}
