/* A rectangle that travels and slides along up to two legs, and the exact area that two of them
 * share. */
#pragma once

#include "base/geo/rect.h"

typedef struct {
    Pixel path[3]; /* of the top-left corner; `legs + 1` entries are used */
    int legs;
    Size size;
    double start_ms, leg_ms;
    double shown_from_ms, shown_until_ms; /* may be infinite */
    Pixel travel; /* all of it comes this far on top of that, to end where the path says */
    double travel_start_ms, travel_ms;
} Motion;

Rect motion_rect_at(const Motion *motion, double time_ms);

/* The bounding box of all that it sweeps. */
Rect motion_bounds(const Motion *motion);

/* The most that they share while both are shown, as a part of the smaller one's area. */
double motion_peak_share(const Motion *a, const Motion *b);

/* The part of a travel that is still to come, from 1 to 0. */
static inline double travel_left(double start_ms, double length_ms, double time_ms)
{
    return length_ms > 0 ? 1 - clamped((time_ms - start_ms) / length_ms, 0, 1) : 0;
}
