#include "paint/strokes.h"

#include <math.h>

/* Places across a line are in fixed point. */
enum { SHIFT = 24, ONE = 1 << SHIFT };
enum { BANDS = 256 };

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
    int first = first_center_from(lesser(along.from, along.to), along),
        end = first_center_from(greater(along.from, along.to), along);
    int64_t low =
                (int64_t)((across.from + (first + 0.5 - along.from) * slope - thickness / 2) * ONE),
            rise = (int64_t)(slope * ONE), thick = (int64_t)(thickness * ONE),
            alpha = (color & 255) + (color >> 7 & 1);
    /* The same number of pixels at each place, as branches would cost more than blending nothing.
     */
    int reach = (int)((thick + 2 * (int64_t)ONE - 1) >> SHIFT);
    uint64_t rgb = spread(color >> 8);
    if (thick == ONE && lesser(across.from, across.to) > across.least + 1 &&
        greater(across.from, across.to) < across.limit - 2) {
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

static size_t band_of(const Stroke *stroke, float bands_per_px)
{
    return (size_t)clamped(stroke->y0 * bands_per_px, 0, BANDS - 1);
}

/* From the top down, so that the pixels in hand stay in the processor's cache. */
static Stroke *sorted_into_bands(const Stroke *strokes, size_t count, float bands_per_px)
{
    size_t starts[BANDS + 1] = {0};
    Stroke *sorted = g_new(Stroke, count);
    for (size_t i = 0; i < count; i++)
        starts[band_of(&strokes[i], bands_per_px) + 1]++;
    for (int band = 0; band < BANDS; band++)
        starts[band + 1] += starts[band];
    for (size_t i = 0; i < count; i++)
        sorted[starts[band_of(&strokes[i], bands_per_px)]++] = strokes[i];
    return sorted;
}

void strokes_draw(Canvas canvas, Rect clip, const Stroke *strokes, size_t count, double width,
                  double scale)
{
    clip = rect_intersection(clip, (Rect){0, 0, canvas.width, canvas.height});
    float factor = (float)scale;
    g_autofree Stroke *sorted =
        sorted_into_bands(strokes, count, factor * BANDS / (float)canvas.height);
    for (const Stroke *stroke = sorted; stroke < sorted + count; stroke++) {
        Axis x = {stroke->x0 * factor, stroke->x1 * factor, (int)clip.x, (int)(clip.x + clip.w), 1},
             y = {stroke->y0 * factor, stroke->y1 * factor, (int)clip.y, (int)(clip.y + clip.h),
                  canvas.stride_bytes / 4};
        if (fabsf(x.to - x.from) > fabsf(y.to - y.from))
            draw_along(canvas.pixels, x, y, stroke->color, width * scale);
        else if (y.to != y.from)
            draw_along(canvas.pixels, y, x, stroke->color, width * scale);
    }
}
