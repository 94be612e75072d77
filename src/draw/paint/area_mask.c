#include "draw/paint/area_fill.h"

#include "base/projection/viewport.h"
#include "labeling/geometry/segment.h"

#include <glib.h>
#include <math.h>

/* A pixel has its area's index plus one and, above that, how much of it a border covers. */
enum { BORDER_SHIFT = 24, INDEX_BITS = (1 << BORDER_SHIFT) - 1 };
/* A border leaves out the points that are closer than this. */
#define SHORTEST_EDGE_PX 1.5

struct AreaMask {
    unsigned serial;
    Pixel corner;
    double world_px, scale;
    Rect box;
    uint32_t *pixels;
    bool *is_known; /* by row */
};

/* Some rows of a mask, in its own pixels. */
typedef struct {
    uint32_t *pixels;
    int width, top, bottom;
    AreaView view;
    GArray *crossings; /* a row, and a column under it */
} Strip;

AreaMask *area_mask_new(AreaView view, Rect box, double scale)
{
    AreaMask mask = {view.areas->serial,
                     view.corner,
                     view.world_px,
                     scale,
                     box,
                     g_new(uint32_t, (size_t)(box.w * box.h)),
                     g_new0(bool, (size_t)box.h)};
    return g_memdup2(&mask, sizeof mask);
}

void area_mask_free(AreaMask *mask)
{
    g_free(mask->pixels);
    g_free(mask->is_known);
    g_free(mask);
}

bool area_mask_is_for(const AreaMask *mask, AreaView view, Rect box)
{
    return mask->serial == view.areas->serial && mask->corner.x == view.corner.x &&
           mask->corner.y == view.corner.y && mask->world_px == view.world_px &&
           rect_encloses(mask->box, box) && rect_encloses(box, mask->box);
}

double area_border_opacity(AreaView view, double scale)
{
    WorldBox usual = view.areas->items[view.areas->count / 2].box;
    return clamped((usual.east - usual.west) * view.world_px / scale / 25, 0.35, 0.85);
}

bool ring_copies_in(const AreaRing *ring, AreaView view, Rect rect, int *first, int *last)
{
    if (view.corner.y + ring->box.south * view.world_px < rect.y ||
        view.corner.y + ring->box.north * view.world_px > rect.y + rect.h)
        return false;
    PlaneBox seen = {(rect.x - view.corner.x) / view.world_px,
                     .east = (rect.x + rect.w - view.corner.x) / view.world_px};
    Copies copies = copies_in(!view.areas->is_in_plane, seen, ring->box.west, ring->box.east);
    *first = copies.first;
    *last = copies.last;
    return *first <= *last;
}

static Rect rect_of(const Strip *strip)
{
    return (Rect){-2, strip->top - 2, strip->width + 4, strip->bottom - strip->top + 4};
}

static inline Pixel pixel_of(const Strip *strip, const AreaRing *ring, size_t index, int copy)
{
    World point = ring_point(ring, index);
    return (Pixel){strip->view.corner.x + (point.x + copy) * strip->view.world_px,
                   strip->view.corner.y + clamped(point.y, 0, 1) * strip->view.world_px};
}

/* The first whose middle is not before `place`, within the limits. */
static inline int pixel_from(double place, int least, int limit)
{
    return limit - (int)(limit - clamped(place - 0.5, least, limit));
}

static void cross(Strip *strip, const AreaRing *ring, int copy)
{
    Pixel from = pixel_of(strip, ring, ring->count - 1, copy);
    int from_row = pixel_from(from.y, strip->top, strip->bottom);
    for (size_t i = 0; i < ring->count; i++) {
        Pixel to = pixel_of(strip, ring, i, copy);
        int to_row = pixel_from(to.y, strip->top, strip->bottom);
        for (int row = MIN(from_row, to_row); row < MAX(from_row, to_row); row++) {
            double x = from.x + (row + 0.5 - from.y) / (to.y - from.y) * (to.x - from.x);
            uint32_t crossing = (uint32_t)row << 16 | (uint32_t)pixel_from(x, 0, strip->width);
            g_array_append_val(strip->crossings, crossing);
        }
        from = to;
        from_row = to_row;
    }
}

static int compare_crossings(const void *first, const void *second)
{
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

static void fill_area(Strip *strip, const Area *area, uint32_t number)
{
    g_array_set_size(strip->crossings, 0);
    for (const AreaRing *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        int copy, last;
        if (!ring_copies_in(ring, strip->view, rect_of(strip), &copy, &last))
            continue;
        for (; copy <= last; copy++)
            cross(strip, ring, copy);
    }
    g_array_sort(strip->crossings, compare_crossings);
    for (unsigned i = 0; i + 1 < strip->crossings->len; i += 2) {
        const uint32_t *span = &g_array_index(strip->crossings, uint32_t, i);
        uint32_t *row = strip->pixels + (size_t)(span[0] >> 16) * (size_t)strip->width;
        for (uint32_t x = span[0] & 0xffff; x < (span[1] & 0xffff); x++)
            row[x] = number;
    }
}

/* Two areas draw the border between them twice, so the greater cover counts. */
static inline void cover(const Strip *strip, int x, int y, double share)
{
    if (x < 0 || x >= strip->width || y < strip->top || y >= strip->bottom || share <= 0)
        return;
    uint32_t *pixel = &strip->pixels[(size_t)y * (size_t)strip->width + (size_t)x];
    *pixel = MAX(*pixel, (uint32_t)(255 * share) << BORDER_SHIFT | (*pixel & INDEX_BITS));
}

static void draw_edge(const Strip *strip, Pixel from, Pixel to, double width, double opacity)
{
    double shares[2] = {0, 1};
    Rect room = rect_grown(rect_of(strip), width);
    if (greater(from.y, to.y) < room.y || lesser(from.y, to.y) > room.y + room.h)
        return;
    if (!rect_contains(room, from) || !rect_contains(room, to))
        segment_clip((Segment){from, to}, room, shares);
    bool is_steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    Pixel start = is_steep ? (Pixel){from.y, from.x} : from,
          by = is_steep ? (Pixel){to.y - from.y, to.x - from.x}
                        : (Pixel){to.x - from.x, to.y - from.y};
    if (shares[0] >= shares[1] || by.x == 0)
        return;
    double a = start.x + by.x * shares[0], b = start.x + by.x * shares[1], slope = by.y / by.x;
    for (int along = (int)ceil(lesser(a, b) - 0.5); along + 0.5 < greater(a, b); along++) {
        double low = start.y + (along + 0.5 - start.x) * slope - width / 2;
        for (int across = (int)floor(low); across < low + width; across++)
            cover(strip, is_steep ? across : along, is_steep ? along : across,
                  opacity * (lesser(across + 1, low + width) - greater(across, low)));
    }
}

static void draw_borders(const Strip *strip, const Area *area, double width, double opacity)
{
    for (const AreaRing *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        int copy, last;
        if (!ring_copies_in(ring, strip->view, rect_of(strip), &copy, &last))
            continue;
        for (; copy <= last; copy++) {
            Pixel from = pixel_of(strip, ring, ring->count - 1, copy);
            for (size_t i = 0; i < ring->count; i++) {
                Pixel to = pixel_of(strip, ring, i, copy);
                if (fabs(to.x - from.x) + fabs(to.y - from.y) < SHORTEST_EDGE_PX &&
                    i + 1 < ring->count)
                    continue;
                draw_edge(strip, from, to, width, opacity);
                from = to;
            }
        }
    }
}

static void work_out(AreaMask *mask, AreaView view, int top, int bottom)
{
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    const Areas *areas = view.areas;
    double opacity = area_border_opacity(view, mask->scale);
    view.corner = (Pixel){view.corner.x - mask->box.x, view.corner.y - mask->box.y};
    Strip strip = {mask->pixels, (int)mask->box.w, top, bottom, view, crossings};
    memset(mask->pixels + (size_t)top * (size_t)strip.width, 0,
           (size_t)(bottom - top) * (size_t)strip.width * sizeof *mask->pixels);
    memset(mask->is_known + top, true, (size_t)(bottom - top));
    for (size_t i = 0; i < areas->count; i++) {
        if (!areas->items[i].is_outline)
            fill_area(&strip, &areas->items[i], (uint32_t)i + 1);
    }
    for (const Area *area = areas->items; area < areas->items + areas->count; area++)
        draw_borders(&strip, area,
                     mask->scale * (area->is_outline ? AREA_OUTLINE_PX : AREA_BORDER_PX),
                     area->is_outline ? 1 : opacity);
}

/* Of two xRGB pixels; `share` is from 0 to 256. */
static inline uint32_t mixed(uint32_t under, uint32_t over, uint32_t share)
{
    uint32_t outer = ((under & 0xff00ff) * (256 - share) + (over & 0xff00ff) * share) >> 8,
             middle = ((under & 0xff00) * (256 - share) + (over & 0xff00) * share) >> 8;
    return 0xff000000 | (outer & 0xff00ff) | (middle & 0xff00);
}

/* The cells of a grid have no ground and no hatching, so one with no value leaves no trace. */
static void colour_row_of_grid(const AreaMask *mask, AreaColors colors, uint32_t *pixels, int row)
{
    const uint32_t *numbers = mask->pixels + (size_t)row * (size_t)mask->box.w;
    for (int x = 0; x < (int)mask->box.w; x++) {
        uint32_t number = numbers[x] & INDEX_BITS, border = numbers[x] >> BORDER_SHIFT;
        Color fill = number ? colors.fills[number - 1] : 0;
        if (fill & 255)
            pixels[x] = mixed(pixels[x], mixed(fill >> 8, colors.theme->panel >> 8, border),
                              (uint32_t)(AREA_OPACITY * ((fill & 255) + 1)));
    }
}

static void colour_row(const AreaMask *mask, AreaColors colors, uint32_t *pixels, int row)
{
    const uint32_t *numbers = mask->pixels + (size_t)row * (size_t)mask->box.w;
    const Theme *theme = colors.theme;
    int width = (int)mask->box.w, period = (int)lround(HATCH_PX * mask->scale),
        line = (int)greater(1, round(mask->scale));
    uint32_t last = 0, plain = 0, hatched = 0;
    for (int x = 0; x < width; x++) {
        if (numbers[x] == 0)
            continue;
        uint32_t number = numbers[x] & INDEX_BITS, border = numbers[x] >> BORDER_SHIFT;
        if (number && number != last) {
            Color fill = colors.fills[(last = number) - 1];
            plain = mixed(theme->land >> 8, fill >> 8, (fill & 255) + (fill >> 7 & 1));
            hatched = mixed(theme->border >> 8, fill >> 8, (fill & 255) + (fill >> 7 & 1));
        }
        if (number)
            pixels[x] =
                mixed(pixels[x], plain != hatched && (x + row) % period < line ? hatched : plain,
                      (uint32_t)(AREA_OPACITY * 256));
        if (border)
            pixels[x] = mixed(pixels[x], theme->panel >> 8, border);
    }
}

void area_mask_draw(AreaMask *mask, AreaView view, AreaColors colors, Canvas canvas, int top,
                    int bottom)
{
    int first = top - (int)mask->box.y, end = bottom - (int)mask->box.y;
    if (!mask->is_known[first] || !mask->is_known[end - 1])
        work_out(mask, view, first, end);
    for (int row = first; row < end; row++)
        (view.areas->is_grid ? colour_row_of_grid : colour_row)(
            mask, colors, canvas_row(canvas, row + (int)mask->box.y) + (int)mask->box.x, row);
}
