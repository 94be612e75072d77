/* A rectangle that slides along up to two legs, and the exact area that two of them share. */
#pragma once

#include "geo/rect.h"

typedef struct {
    Pixel path[3]; /* of the top-left corner; `legs + 1` entries are used */
    int legs;
    Size size;
    double start_ms, leg_ms;
    double shown_from_ms, shown_until_ms; /* may be infinite */
} Motion;

Rect motion_rect_at(const Motion *motion, double time_ms);

/* The bounding box of all that it sweeps. */
Rect motion_bounds(const Motion *motion);

/* The most that they share while both are shown, as a part of the smaller one's area. */
double motion_peak_share(const Motion *a, const Motion *b);
