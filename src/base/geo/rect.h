/* Points and axis-parallel rectangles in pixels, with y pointing down. */
#pragma once

#include <stdbool.h>

typedef struct {
    double x, y;
} Pixel;

typedef struct {
    double w, h;
} Size;

typedef struct {
    double x, y, w, h;
} Rect;

/* Rounding must not turn rectangles that touch into rectangles that share area. */
#define TOUCH_PX 1e-9

/* Unlike fmin and fmax these ignore NaN, and so compile to one instruction. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamped(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

/* The length that two intervals have in common; negative if they lie apart. */
static inline double shared_length(double a, double a_length, double b, double b_length)
{
    return lesser(a + a_length, b + b_length) - greater(a, b);
}

static inline bool rects_meet(Rect a, Rect b)
{
    return lesser(shared_length(a.x, a.w, b.x, b.w), shared_length(a.y, a.h, b.y, b.h)) > TOUCH_PX;
}

/* The shared area, as a part of the smaller rectangle's. */
static inline double rects_share(Rect a, Rect b)
{
    return greater(0, shared_length(a.x, a.w, b.x, b.w)) *
           greater(0, shared_length(a.y, a.h, b.y, b.h)) / lesser(a.w * a.h, b.w * b.h);
}

static inline bool rect_contains(Rect rect, Pixel p)
{
    return p.x >= rect.x && p.x < rect.x + rect.w && p.y >= rect.y && p.y < rect.y + rect.h;
}

/* One bit for each side that the point lies beyond. */
static inline int rect_sides_beyond(Rect rect, Pixel p)
{
    return (p.x < rect.x) | (p.x > rect.x + rect.w) << 1 | (p.y < rect.y) << 2 |
           (p.y > rect.y + rect.h) << 3;
}

static inline bool rect_encloses(Rect outer, Rect inner)
{
    return inner.x >= outer.x && inner.x + inner.w <= outer.x + outer.w && inner.y >= outer.y &&
           inner.y + inner.h <= outer.y + outer.h;
}

static inline Rect rect_grown(Rect rect, double by)
{
    return (Rect){rect.x - by, rect.y - by, rect.w + 2 * by, rect.h + 2 * by};
}

static inline Rect rect_union(Rect a, Rect b)
{
    double x = lesser(a.x, b.x), y = lesser(a.y, b.y);
    return (Rect){x, y, greater(a.x + a.w, b.x + b.w) - x, greater(a.y + a.h, b.y + b.h) - y};
}

/* Empty if they do not meet. */
static inline Rect rect_intersection(Rect a, Rect b)
{
    return (Rect){greater(a.x, b.x), greater(a.y, b.y),
                  greater(0, shared_length(a.x, a.w, b.x, b.w)),
                  greater(0, shared_length(a.y, a.h, b.y, b.h))};
}

static inline Rect rect_around(Pixel center, double radius)
{
    return (Rect){center.x - radius, center.y - radius, 2 * radius, 2 * radius};
}

static inline Pixel rect_center(Rect rect)
{
    return (Pixel){rect.x + rect.w / 2, rect.y + rect.h / 2};
}
