#include "labeling/geometry/segment.h"

#include <math.h>

static void narrow(double from, double by, double low, double high, double shares[2])
{
    if (by == 0) {
        shares[1] = from < low || from > high ? -1 : shares[1];
        return;
    }
    shares[0] = greater(shares[0], ((by > 0 ? low : high) - from) / by);
    shares[1] = lesser(shares[1], ((by > 0 ? high : low) - from) / by);
}

void segment_clip(Segment segment, Rect rect, double shares[2])
{
    Pixel from = segment.from, to = segment.to;
    shares[0] = 0;
    shares[1] = 1;
    narrow(from.x, to.x - from.x, rect.x, rect.x + rect.w, shares);
    narrow(from.y, to.y - from.y, rect.y, rect.y + rect.h, shares);
}

bool segment_meets(Segment segment, Rect rect)
{
    double shares[2];
    segment_clip(segment, rect, shares);
    return shares[0] < shares[1];
}

double segment_distance(Segment segment, Pixel to)
{
    Pixel by = {segment.to.x - segment.from.x, segment.to.y - segment.from.y},
          off = {to.x - segment.from.x, to.y - segment.from.y};
    double along =
        clamped((off.x * by.x + off.y * by.y) / greater(by.x * by.x + by.y * by.y, 1e-12), 0, 1);
    return hypot(off.x - along * by.x, off.y - along * by.y);
}

static bool is_left_of(Segment line, Pixel point)
{
    return (line.to.x - line.from.x) * (point.y - line.from.y) <
           (line.to.y - line.from.y) * (point.x - line.from.x);
}

double segments_distance(Segment a, Segment b)
{
    if (is_left_of(a, b.from) != is_left_of(a, b.to) &&
        is_left_of(b, a.from) != is_left_of(b, a.to))
        return 0;
    return lesser(lesser(segment_distance(a, b.from), segment_distance(a, b.to)),
                  lesser(segment_distance(b, a.from), segment_distance(b, a.to)));
}
