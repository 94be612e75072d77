/* The transition styles: each gives the changes their routes and starting times. */
#pragma once

#include "labeling/transition/changes.h"

typedef struct {
    const char *name;
    const char *summary;
    Timing timing; /* the default; a part that is 0 does not apply and cannot be set */
    void (*schedule)(Changes *changes, Timing timing);
    bool changes_on_the_way; /* labels slide and fade while their points travel, if the labeler has
                                seen to that */
} Style;

enum { STYLE_COUNT = 7 };
/* In the order of the keys 1 to 7. The first is the default. */
extern const Style STYLES[STYLE_COUNT];

#define MIN_LEG_MS 1
#define MAX_TIMING_MS 600000
/* User timings that leave a style's defaults alone. */
#define DEFAULT_TIMING ((Timing){-1, -1})

const Style *style_find(const char *name);
/* The style's timing, with those parts of `user_timing` that are not negative and that apply to it.
 */
Timing style_timing(const Style *style, Timing user_timing);

/* The same, for a transition in which points travel: that takes as long as a leg, or else a fade.
 */
Timing timing_with_travel(Timing timing);

void schedule_flow(Changes *changes, Timing timing);
void schedule_naive(Changes *changes, Timing timing);
void schedule_dag(Changes *changes, Timing timing);
void schedule_simultaneous(Changes *changes, Timing timing);
void schedule_weighted(Changes *changes, Timing timing);

/* Removals, then all moves on the routes that they have, then additions. Returns the duration. */
double schedule_in_three_phases(Changes *changes, Timing timing);
