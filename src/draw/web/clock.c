#include "draw/web/clock.h"

#include "base/locale_text.h"
#include "draw/map/figure_words.h"
#include "model/scene/stride.h"

#include <math.h>

/* Zones have never changed their offset twice in so short a time. */
#define BETWEEN_OFFSETS WEEK
/* Before and after these years, no zone changes. */
#define FIRST_ZONE_CHANGE (-130 * YEAR)
#define LAST_ZONE_CHANGE (130 * YEAR)
enum { EVEN_STOPS = 2000 };

static Seconds offset_at(const Dataset *clock, Timestamp time)
{
    return dataset_local_time(clock, time) - time;
}

static json_t *offsets_in(const Dataset *clock, TimeSpan span)
{
    json_t *offsets = json_pack("[[II]]", span.first, offset_at(clock, span.first));
    for (Timestamp week = MAX(span.first, FIRST_ZONE_CHANGE);
         week < MIN(span.end, LAST_ZONE_CHANGE); week += BETWEEN_OFFSETS) {
        Timestamp early = week, late = week + BETWEEN_OFFSETS;
        Seconds offset = offset_at(clock, early);
        if (offset_at(clock, late) == offset)
            continue;
        while (late - early > 1) {
            Timestamp middle = early + (late - early) / 2;
            *(offset_at(clock, middle) == offset ? &early : &late) = middle;
        }
        json_array_append_new(offsets, json_pack("[II]", late, offset_at(clock, late)));
    }
    return offsets;
}

json_t *web_clock(const SceneState *state)
{
    const Dataset *clock = state_clock(state);
    TimeSpan span = state_span(state);
    g_autofree char *locale = local_language_tag(), *zone = figure_zone(clock);
    const char *unit = clock->time_unit >= 12 * MONTH      ? "year"
                       : clock->time_unit >= MONTH         ? "month"
                       : clock->time_unit                  ? "day"
                       : span.end - span.first > 12 * HOUR ? "minute"
                                                           : "second";
    return json_pack("{ss ss ss so}", "locale", locale, "unit", unit, "zone", zone, "offsets",
                     offsets_in(clock, span));
}

GArray *web_clock_stops(Store *store, const SceneState *state, GError **error)
{
    TimeSpan span = state_span(state);
    SceneState start = *state;
    start.time = span.first;
    start.all_time = false;
    start.pace = (Pace){state->pace.stride, 1, true, NO_TIME};
    GArray *stops = playback_times(store, &start, MAX_PLAYED_STEPS, error);
    if (stops && stops->len == MAX_PLAYED_STEPS) {
        g_array_unref(stops);
        start.pace.stride = duration_rounded((double)(span.end - span.first) / EVEN_STOPS);
        stops = playback_times(store, &start, MAX_PLAYED_STEPS, error);
    }
    return stops ? g_array_prepend_val(stops, span.first) : NULL;
}

static int compare_times(const void *first, const void *second)
{
    Timestamp a = *(const Timestamp *)first, b = *(const Timestamp *)second;
    return (a > b) - (a < b);
}

void web_clock_thin(GArray *stops, unsigned most, const GArray *kept)
{
    unsigned stride = (stops->len + most - 1) / most, count = 0;
    for (unsigned i = 0; i < stops->len; i++) {
        if (i % stride == 0 || i + 1 == stops->len)
            g_array_index(stops, Timestamp, count++) = g_array_index(stops, Timestamp, i);
    }
    g_array_append_vals(g_array_set_size(stops, count), kept->data, kept->len);
    g_array_sort(stops, compare_times);
    for (unsigned i = stops->len; i-- > 1;) {
        if (g_array_index(stops, Timestamp, i) == g_array_index(stops, Timestamp, i - 1))
            g_array_remove_index(stops, i);
    }
}
