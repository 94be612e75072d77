#include "paint/strokes.h"

#include <math.h>

/* A line is walked along the axis in which it is longer. These are that axis and the other. */
typedef struct {
    float from, to;
    int least, limit;
    ptrdiff_t pitch;
} Axis;

/* `alpha` is from 0 to 256. */
static inline void blend(uint32_t *pixel, uint32_t rgb, uint32_t alpha)
{
    uint32_t outer = ((*pixel & 0xff00ff) * (256 - alpha) + (rgb & 0xff00ff) * alpha) >> 8,
             middle = ((*pixel & 0xff00) * (256 - alpha) + (rgb & 0xff00) * alpha) >> 8;
    *pixel = 0xff000000 | (outer & 0xff00ff) | (middle & 0xff00);
}

/* It takes the pixels whose centres it passes, so strokes that join share none. */
static void draw_along(uint32_t *pixels, Axis along, Axis across, Color color, double width)
{
    double slope = (across.to - across.from) / (along.to - along.from),
           half = width / 2 * sqrt(1 + slope * slope), alpha = (color & 255) * (256 / 255.0);
    int first = (int)ceil(clamped(lesser(along.from, along.to) - 0.5, along.least, along.limit)),
        end = (int)ceil(clamped(greater(along.from, along.to) - 0.5, along.least, along.limit));
    for (int i = first; i < end; i++) {
        double middle = across.from + (i + 0.5 - along.from) * slope,
               low = clamped(middle - half, across.least, across.limit),
               high = clamped(middle + half, across.least, across.limit);
        for (int k = (int)low; k < high; k++)
            blend(pixels + i * along.pitch + k * across.pitch, color >> 8,
                  (uint32_t)(alpha * (lesser(high, k + 1) - greater(low, k))));
    }
}

void strokes_draw(Canvas canvas, Rect clip, const Stroke *strokes, size_t count, double width,
                  double scale)
{
    clip = rect_intersection(clip, (Rect){0, 0, canvas.width, canvas.height});
    float factor = (float)scale;
    for (const Stroke *stroke = strokes; stroke < strokes + count; stroke++) {
        Axis x = {stroke->x0 * factor, stroke->x1 * factor, (int)clip.x, (int)(clip.x + clip.w), 1},
             y = {stroke->y0 * factor, stroke->y1 * factor, (int)clip.y, (int)(clip.y + clip.h),
                  canvas.stride_bytes / 4};
        if (fabsf(x.to - x.from) > fabsf(y.to - y.from))
            draw_along(canvas.pixels, x, y, stroke->color, width * scale);
        else if (y.to != y.from)
            draw_along(canvas.pixels, y, x, stroke->color, width * scale);
    }
}
