/* Straight lines between two pixels. */
#pragma once

#include "base/geo/rect.h"

typedef struct {
    Pixel from, to;
} Segment;

/* The shares of its way between which it is in the rectangle. The first is the greater if it never
 * is. */
void segment_clip(Segment segment, Rect rect, double shares[2]);
bool segment_meets(Segment segment, Rect rect);
/* 0 if they cross. */
double segments_distance(Segment a, Segment b);
double segment_distance(Segment segment, Pixel to);
