#include "labeling/transition/style.h"

#include <string.h>

const Style STYLES[STYLE_COUNT] = {
    {"flow", "Each change starts as soon as its way is clear", {500, 250}, schedule_flow, true},
    {"naive", "One move after another", {1000, 500}, schedule_naive},
    {"dag", "Related moves wait for each other", {1000, 500}, schedule_dag},
    {"simultaneous", "All moves at once", {1000, 500}, schedule_simultaneous},
    {"weighted", "All at once, on the routes of least penalty", {1000, 500}, schedule_weighted},
    {"fade", "Fade out and in, as web maps do", {0, 500}, schedule_simultaneous},
    {"instant", "No animation", {0, 0}, schedule_simultaneous},
};

const Style *style_find(const char *name)
{
    for (int i = 0; i < STYLE_COUNT; i++) {
        if (strcmp(STYLES[i].name, name) == 0)
            return &STYLES[i];
    }
    return NULL;
}

Timing style_timing(const Style *style, Timing user_timing)
{
    Timing timing = style->timing;
    if (timing.leg_ms > 0 && user_timing.leg_ms >= MIN_LEG_MS)
        timing.leg_ms = user_timing.leg_ms;
    if (timing.fade_ms > 0 && user_timing.fade_ms >= 0)
        timing.fade_ms = user_timing.fade_ms;
    return timing;
}

Timing timing_with_travel(Timing timing)
{
    timing.travel_start_ms = 0;
    timing.travel_ms = timing.leg_ms > 0 ? timing.leg_ms : timing.fade_ms;
    return timing;
}
