#include "draw/paint/strokes.h"

#include <math.h>

/* Places across a line are in fixed point. */
enum { SHIFT = 24, ONE = 1 << SHIFT };

/* A line is walked along the axis in which it is longer. These are that axis and the other. */
typedef struct {
    float from, to;
    int least, limit;
    ptrdiff_t pitch;
} Axis;

/* Red, green and blue, each with room to be multiplied. */
static inline uint64_t spread(uint32_t rgb)
{
    return (rgb | (uint64_t)rgb << 24) & 0xff00ff00ff;
}

/* `alpha` is from 0 to 256. */
static inline void blend(uint32_t *pixel, uint64_t color, int64_t alpha)
{
    uint64_t mixed =
        (spread(*pixel & 0xffffff) * (uint64_t)(256 - alpha) + color * (uint64_t)alpha) >> 8;
    *pixel = 0xff000000 | (uint32_t)(mixed & 0xff00ff) | (uint32_t)(mixed >> 24 & 0xff00);
}

static inline int first_center_from(double place, Axis axis)
{
    return axis.limit - (int)(axis.limit - clamped(place - 0.5, axis.least, axis.limit));
}

static inline void draw_along(uint32_t *pixels, Axis along, Axis across, Color color, double width)
{
    double slope = (across.to - across.from) / (along.to - along.from);
    /* A hairline is let get thinner on a slant, so that it takes only two pixels at a time. */
    double thickness = width <= 1 ? width : width * sqrt(1 + slope * slope);
    double start = lesser(along.from, along.to), stop = greater(along.from, along.to);
    bool is_inside = lesser(across.from, across.to) > across.least + 1 &&
                     greater(across.from, across.to) < across.limit - 2;
    if (!is_inside && slope != 0) {
        double enters = along.from + (across.least - thickness - across.from) / slope,
               leaves = along.from + (across.limit + thickness - across.from) / slope;
        start = greater(start, lesser(enters, leaves));
        stop = lesser(stop, greater(enters, leaves));
    }
    int first = first_center_from(start, along), end = first_center_from(stop, along);
    if (first >= end)
        return;
    int64_t low =
                (int64_t)((across.from + (first + 0.5 - along.from) * slope - thickness / 2) * ONE),
            rise = (int64_t)(slope * ONE), thick = (int64_t)(thickness * ONE),
            alpha = (color & 255) + (color >> 7 & 1);
    /* The same number of pixels at each place, as branches would cost more than blending nothing.
     */
    int reach = (int)((thick + 2 * (int64_t)ONE - 1) >> SHIFT);
    uint64_t rgb = spread(color >> 8);
    if (thick == ONE && is_inside) {
        for (uint32_t *line = pixels + first * along.pitch; first < end;
             first++, low += rise, line += along.pitch) {
            uint32_t *pixel = line + (low >> SHIFT) * across.pitch;
            int64_t second = alpha * (low & (ONE - 1)) >> SHIFT;
            blend(pixel, rgb, alpha - second);
            blend(pixel + across.pitch, rgb, second);
        }
    }
    for (int i = first; i < end; i++, low += rise) {
        int64_t k = low >> SHIFT, left = thick, cover = MIN(thick, ONE - (low & (ONE - 1)));
        for (int n = 0; n < reach; n++, k++) {
            if (k >= across.least && k < across.limit)
                blend(pixels + i * along.pitch + k * across.pitch, rgb, alpha * cover >> SHIFT);
            left -= cover;
            cover = MIN(left, ONE);
        }
    }
}

void strokes_draw(Canvas canvas, Rect clip, const Stroke *strokes, size_t count, double width,
                  double scale)
{
    clip = rect_intersection(clip, (Rect){0, 0, canvas.width, canvas.height});
    float factor = (float)scale, top = (float)((clip.y - 1) / scale - width),
          bottom = (float)((clip.y + clip.h + 1) / scale + width);
    for (const Stroke *stroke = strokes; stroke < strokes + count; stroke++) {
        if (MAX(stroke->y0, stroke->y1) < top || MIN(stroke->y0, stroke->y1) > bottom)
            continue;
        Axis x = {stroke->x0 * factor, stroke->x1 * factor, (int)clip.x, (int)(clip.x + clip.w), 1},
             y = {stroke->y0 * factor, stroke->y1 * factor, (int)clip.y, (int)(clip.y + clip.h),
                  canvas.stride_bytes / 4};
        if (fabsf(x.to - x.from) > fabsf(y.to - y.from))
            draw_along(canvas.pixels, x, y, stroke->color, width * scale);
        else if (y.to != y.from)
            draw_along(canvas.pixels, y, x, stroke->color, width * scale);
    }
}
