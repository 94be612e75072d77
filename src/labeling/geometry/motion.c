#include "labeling/geometry/motion.h"

/* One label may appear at the very moment at which another has gone. */
#define INSTANT_MS 0.01
#define FOREVER_MS 1e15

Rect motion_rect_at(const Motion *motion, double time_ms)
{
    Pixel corner = motion->path[0];
    if (motion->legs > 0 && time_ms > motion->start_ms) {
        double done = (time_ms - motion->start_ms) / motion->leg_ms;
        if (done >= motion->legs) {
            corner = motion->path[motion->legs];
        } else {
            int leg = (int)done;
            Pixel from = motion->path[leg], to = motion->path[leg + 1];
            corner = (Pixel){from.x + (to.x - from.x) * (done - leg),
                             from.y + (to.y - from.y) * (done - leg)};
        }
    }
    double left = travel_left(motion->travel_start_ms, motion->travel_ms, time_ms);
    return (Rect){corner.x - motion->travel.x * left, corner.y - motion->travel.y * left,
                  motion->size.w, motion->size.h};
}

Rect motion_bounds(const Motion *motion)
{
    Pixel from = motion->path[0], to = motion->path[motion->legs];
    Rect slid = rect_union((Rect){from.x, from.y, motion->size.w, motion->size.h},
                           (Rect){to.x, to.y, motion->size.w, motion->size.h});
    return motion->travel_ms > 0
               ? rect_union(slid, (Rect){slid.x - motion->travel.x, slid.y - motion->travel.y,
                                         slid.w, slid.h})
               : slid;
}

/* Adds `value` to a sorted list if it lies strictly between the list's ends. */
static void insert_between(double *sorted, int *count, double value)
{
    if (value <= sorted[0] || value >= sorted[*count - 1])
        return;
    int at = (*count)++;
    for (; sorted[at - 1] > value; at--)
        sorted[at] = sorted[at - 1];
    sorted[at] = value;
}

/* One axis of a stretch of time in which both move steadily: b's offset from a, over s in 0..1. */
typedef struct {
    double offset, drift, a_length, b_length;
} Axis;

static double shared_on(Axis axis, double s)
{
    return greater(0, shared_length(0, axis.a_length, axis.offset + axis.drift * s, axis.b_length));
}

static bool stays_apart(Axis axis)
{
    double end = axis.offset + axis.drift;
    return lesser(axis.offset, end) >= axis.a_length || greater(axis.offset, end) <= -axis.b_length;
}

static void insert_kinks(double *cuts, int *count, Axis axis)
{
    if (axis.drift == 0)
        return;
    const double kinks[] = {-axis.b_length, 0, axis.a_length - axis.b_length, axis.a_length};
    for (int i = 0; i < 4; i++)
        insert_between(cuts, count, (kinks[i] - axis.offset) / axis.drift);
}

/* Between two kinks the shared width and height are linear, so their product is a parabola. */
static double peak_area(Axis x, Axis y)
{
    if (stays_apart(x) || stays_apart(y))
        return 0;
    double cuts[10] = {0, 1};
    int count = 2;
    insert_kinks(cuts, &count, x);
    insert_kinks(cuts, &count, y);
    double w = shared_on(x, 0), h = shared_on(y, 0), peak = w * h;
    for (int i = 1; i < count; i++) {
        double dw = shared_on(x, cuts[i]) - w, dh = shared_on(y, cuts[i]) - h;
        if (dw * dh < 0) {
            double top = clamped(-(w * dh + h * dw) / (2 * dw * dh), 0, 1);
            peak = greater(peak, (w + dw * top) * (h + dh * top));
        }
        w += dw;
        h += dh;
        peak = greater(peak, w * h);
    }
    return peak;
}

static void insert_turns(double *times, int *count, const Motion *motion)
{
    for (int leg = 0; motion->legs > 0 && leg <= motion->legs; leg++)
        insert_between(times, count, motion->start_ms + leg * motion->leg_ms);
    for (int end = 0; motion->travel_ms > 0 && end < 2; end++)
        insert_between(times, count, motion->travel_start_ms + end * motion->travel_ms);
}

double motion_peak_share(const Motion *a, const Motion *b)
{
    double times[12] = {greater(-1, greater(a->shown_from_ms, b->shown_from_ms)),
                        lesser(FOREVER_MS, lesser(a->shown_until_ms, b->shown_until_ms))};
    if (times[1] - times[0] <= INSTANT_MS)
        return 0;
    int count = 2;
    insert_turns(times, &count, a);
    insert_turns(times, &count, b);

    double peak = 0;
    Pixel before = {0};
    for (int i = 0; i < count; i++) {
        Rect at_a = motion_rect_at(a, times[i]), at_b = motion_rect_at(b, times[i]);
        Pixel offset = {at_b.x - at_a.x, at_b.y - at_a.y};
        if (i > 0)
            peak = greater(peak, peak_area((Axis){before.x, offset.x - before.x, at_a.w, at_b.w},
                                           (Axis){before.y, offset.y - before.y, at_a.h, at_b.h}));
        before = offset;
    }
    return peak / lesser(a->size.w * a->size.h, b->size.w * b->size.h);
}
