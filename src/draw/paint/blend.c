#include "draw/paint/blend.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* A group of pixels; and two of the channels of each, with room for their products. */
typedef uint32_t Group __attribute__((vector_size(4 * BLEND_GROUP)));
typedef uint16_t Channels __attribute__((vector_size(4 * BLEND_GROUP)));

#define EVERY_OTHER 0x00ff00ffU
enum { WHOLE = 256 };

/* ThreadSanitizer is told of each row at once: watching its groups one by one would take a fifth of
 * the window's tests. */
#ifdef __SANITIZE_THREAD__
#define WATCHED_BY_ROWS __attribute__((no_sanitize_thread))
#define watch(access, pixels, count) \
    __builtin___tsan_##access##_range((void *)(pixels), 4 * (count))
#else
#define WATCHED_BY_ROWS
#define watch(access, pixels, count)
#endif

__attribute__((always_inline)) static inline Group load(const uint32_t *pixels)
{
    Group group;
    memcpy(&group, pixels, sizeof group);
    return group;
}

__attribute__((always_inline)) static inline void store(uint32_t *pixels, Group group)
{
    memcpy(pixels, &group, sizeof group);
}

static inline bool is_clear(Group group)
{
    uint64_t halves[2];
    memcpy(halves, &group, sizeof halves);
    return (halves[0] | halves[1]) == 0;
}

static inline Channels red_blue(Group group)
{
    return (Channels)(group & EVERY_OTHER);
}

static inline Channels alpha_green(Group group)
{
    return (Channels)group >> 8;
}

/* Of the upper byte of each. */
static inline Group joined(Channels red_blue_part, Channels alpha_green_part)
{
    return (Group)(red_blue_part >> 8) | ((Group)alpha_green_part & ~EVERY_OTHER);
}

static inline Channels for_both_channels(Group factors)
{
    return (Channels)(factors | factors << 16);
}

/* `shares` are out of WHOLE. */
static inline Group dimmed(Group group, Channels shares)
{
    return joined(red_blue(group) * shares + 128, alpha_green(group) * shares + 128);
}

/* `shares` are those of `to`. */
static inline Group mixed(Group from, Group to, Channels shares)
{
    Channels rest = WHOLE - shares;
    return joined(red_blue(from) * rest + red_blue(to) * shares + 128,
                  alpha_green(from) * rest + alpha_green(to) * shares + 128);
}

static inline Group over(Group above, Group below, uint16_t alpha)
{
    if (alpha < WHOLE)
        above = dimmed(above, (Channels){0} + alpha);
    /* An alpha of 255 has to hide all. */
    return above + dimmed(below, for_both_channels(WHOLE - (above >> 24) - (above >> 31)));
}

WATCHED_BY_ROWS static inline void blend_row(uint32_t *below, const uint32_t *above, int count,
                                             uint16_t alpha)
{
    watch(read, above, count);
    watch(write, below, count);
    int x = 0;
    for (; x + BLEND_GROUP <= count; x += BLEND_GROUP)
        store(below + x, over(load(above + x), load(below + x), alpha));
    for (; x < count; x++)
        below[x] = over((Group){above[x]}, (Group){below[x]}, alpha)[0];
}

static uint16_t share_of(double fraction)
{
    return (uint16_t)lround(clamped(fraction, 0, 1) * WHOLE);
}

void blend_mix(uint32_t *mix, const uint32_t *from, const uint32_t *to, size_t count, double fade)
{
    Channels shares = (Channels){0} + share_of(fade);
    size_t x = 0;
    for (; x + BLEND_GROUP <= count; x += BLEND_GROUP)
        store(mix + x, mixed(load(from + x), load(to + x), shares));
    for (; x < count; x++)
        mix[x] = mixed((Group){from[x]}, (Group){to[x]}, shares)[0];
}

void blend_unscaled(Canvas canvas, const Overlay *overlay)
{
    pixman_box32_t box = overlay->box, clip = overlay->clip;
    uint16_t alpha = share_of(overlay->opacity);
    for (int y = clip.y1; alpha > 0 && y < clip.y2; y++)
        blend_row(canvas_row(canvas, y) + clip.x1,
                  canvas_row(overlay->image, y - box.y1) + (clip.x1 - box.x1), clip.x2 - clip.x1,
                  alpha);
}

/* The two of the image's columns or rows between which a pixel of the canvas lies. */
typedef struct {
    int first, second;
    uint32_t share; /* of the second */
} Between;

static Between between(double position, int size)
{
    int fine = (int)(clamped(position - 0.5, 0, size - 1) * WHOLE);
    return (Between){fine / WHOLE, MIN(fine / WHOLE + 1, size - 1), (uint32_t)fine % WHOLE};
}

static void stretch_row(uint32_t *stretched, const uint32_t *row, const Between *columns, int count)
{
    G_STATIC_ASSERT(BLEND_GROUP == 4);
    for (int x = 0; x < count; x += BLEND_GROUP) {
        const Between *c = columns + x;
        Group from = {row[c[0].first], row[c[1].first], row[c[2].first], row[c[3].first]},
              to = {row[c[0].second], row[c[1].second], row[c[2].second], row[c[3].second]},
              shares = {c[0].share, c[1].share, c[2].share, c[3].share};
        store(stretched + x, mixed(from, to, for_both_channels(shares)));
    }
}

void blend_scaled(Canvas canvas, const Overlay *overlay, Rect part)
{
    pixman_box32_t box = overlay->box, clip = overlay->clip;
    Canvas image = overlay->image;
    uint16_t alpha = share_of(overlay->opacity);
    int count = clip.x2 - clip.x1, padded = (count + BLEND_GROUP - 1) / BLEND_GROUP * BLEND_GROUP;
    double across = part.w / (box.x2 - box.x1), down = part.h / (box.y2 - box.y1);
    g_autofree Between *columns = g_new(Between, (size_t)padded);
    for (int x = 0; x < padded; x++)
        columns[x] = between(part.x + (clip.x1 - box.x1 + x + 0.5) * across, image.width);

    /* Two of the image's rows, stretched: an even one and an odd one. */
    g_autofree uint32_t *room = g_new0(uint32_t, 2 * (size_t)padded);
    uint32_t *stretched[2] = {room, room + padded};
    int held[2] = {-1, -1};
    for (int y = clip.y1; alpha > 0 && y < clip.y2; y++) {
        Between rows = between(part.y + (y - box.y1 + 0.5) * down, image.height);
        for (int row = rows.first; row <= rows.second; row++) {
            if (held[row & 1] != row)
                stretch_row(stretched[row & 1], canvas_row(image, row), columns, padded);
            held[row & 1] = row;
        }
        const uint32_t *upper = stretched[rows.first & 1], *lower = stretched[rows.second & 1];
        Channels shares = (Channels){0} + (uint16_t)rows.share;
        uint32_t *below = canvas_row(canvas, y) + clip.x1;
        int x = 0;
        for (; x + BLEND_GROUP <= count; x += BLEND_GROUP) {
            Group from = load(upper + x), to = load(lower + x);
            if (!is_clear(from | to))
                store(below + x, over(mixed(from, to, shares), load(below + x), alpha));
        }
        for (; x < count; x++)
            below[x] = over(mixed((Group){upper[x]}, (Group){lower[x]}, shares), (Group){below[x]},
                            alpha)[0];
    }
}
