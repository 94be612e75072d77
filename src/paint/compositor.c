#include "paint/compositor.h"

#include "base/stopwatch.h"
#include "paint/sprites.h"
#include "paint/strokes.h"

#include <math.h>

struct Compositor {
    double scale;
    Sprites *sprites;
    pixman_image_t *masks[256]; /* by opacity, made when first needed */
    /* Of the frame in hand: */
    pixman_image_t *target;
    pixman_box32_t clip;
    double budget_ms;
};

Compositor *compositor_new(double scale)
{
    Compositor *compositor = g_new0(Compositor, 1);
    compositor->scale = scale;
    compositor->sprites = sprites_new(scale);
    return compositor;
}

void compositor_free(Compositor *compositor)
{
    for (size_t i = 0; i < G_N_ELEMENTS(compositor->masks); i++)
        g_clear_pointer(&compositor->masks[i], pixman_image_unref);
    sprites_free(compositor->sprites);
    g_free(compositor);
}

static int to_device(const Compositor *compositor, double position)
{
    /* The nudge keeps a position that is a half on paper from rounding both ways in one frame. */
    return (int)floor(clamped(position * compositor->scale, -1e8, 1e8) + 0.5001);
}

static pixman_box32_t device_box(const Compositor *compositor, Rect rect)
{
    return (pixman_box32_t){to_device(compositor, rect.x), to_device(compositor, rect.y),
                            to_device(compositor, rect.x + rect.w),
                            to_device(compositor, rect.y + rect.h)};
}

static pixman_image_t *mask_for(Compositor *compositor, double opacity)
{
    int level = (int)lround(clamped(opacity, 0, 1) * 255);
    if (level < 255 && !compositor->masks[level])
        compositor->masks[level] =
            pixman_image_create_solid_fill(&(pixman_color_t){.alpha = (uint16_t)(level * 257)});
    return compositor->masks[level];
}

static void blend(Compositor *compositor, pixman_image_t *source, pixman_box32_t box,
                  double opacity)
{
    int left = MAX(box.x1, compositor->clip.x1), top = MAX(box.y1, compositor->clip.y1);
    int width = MIN(box.x2, compositor->clip.x2) - left,
        height = MIN(box.y2, compositor->clip.y2) - top;
    if (width > 0 && height > 0 && opacity > 0)
        pixman_image_composite32(PIXMAN_OP_OVER, source, mask_for(compositor, opacity),
                                 compositor->target, left - box.x1, top - box.y1, 0, 0, left, top,
                                 width, height);
}

static void draw_fill(Compositor *compositor, const Item *item)
{
    unsigned alpha = item->color & 255;
    pixman_color_t color = {(uint16_t)((item->color >> 24) * alpha * 257 / 255),
                            (uint16_t)((item->color >> 16 & 255) * alpha * 257 / 255),
                            (uint16_t)((item->color >> 8 & 255) * alpha * 257 / 255),
                            (uint16_t)(alpha * 257)};
    pixman_image_t *solid = pixman_image_create_solid_fill(&color);
    blend(compositor, solid, device_box(compositor, item->rect), 1);
    pixman_image_unref(solid);
}

static void draw_image(Compositor *compositor, const Item *item)
{
    cairo_surface_t *surface = item->image.surface;
    pixman_box32_t box = device_box(compositor, item->rect);
    if (box.x2 <= box.x1 || box.y2 <= box.y1)
        return;
    /* Only an opaque format lets pixman copy instead of blend, but it scales quickly only with
     * alpha. */
    Rect part = item->image.part;
    /* At a fractional zoom, a tile's box is a pixel larger or smaller from one to the next. */
    bool fits = part.w >= box.x2 - box.x1 && part.w <= box.x2 - box.x1 + 1 &&
                part.h >= box.y2 - box.y1 && part.h <= box.y2 - box.y1 + 1;
    double scale_x = fits ? 1 : part.w / (box.x2 - box.x1),
           scale_y = fits ? 1 : part.h / (box.y2 - box.y1);
    bool scaled = scale_x != 1 || scale_y != 1,
         opaque = cairo_image_surface_get_format(surface) == CAIRO_FORMAT_RGB24;
    pixman_image_t *source = pixman_image_create_bits(
        opaque && !scaled ? PIXMAN_x8r8g8b8 : PIXMAN_a8r8g8b8,
        cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface),
        (uint32_t *)(void *)cairo_image_surface_get_data(surface),
        cairo_image_surface_get_stride(surface));
    pixman_transform_t transform = {
        {{pixman_double_to_fixed(scale_x), 0, pixman_double_to_fixed(part.x)},
         {0, pixman_double_to_fixed(scale_y), pixman_double_to_fixed(part.y)},
         {0, 0, pixman_fixed_1}}};
    pixman_image_set_transform(source, &transform);
    if (scaled) {
        pixman_image_set_filter(source, PIXMAN_FILTER_BILINEAR, NULL, 0);
        pixman_image_set_repeat(source, PIXMAN_REPEAT_PAD);
    }
    blend(compositor, source, box, item->opacity);
    pixman_image_unref(source);
}

static void draw_strokes(const Compositor *compositor, const DisplayList *list, const Item *item,
                         Canvas canvas)
{
    pixman_box32_t clip = compositor->clip;
    strokes_draw(canvas, (Rect){clip.x1, clip.y1, clip.x2 - clip.x1, clip.y2 - clip.y1},
                 &g_array_index(list->strokes, Stroke, item->strokes.first), item->strokes.count,
                 item->strokes.width, compositor->scale);
}

static bool draw_look(Compositor *compositor, Typesetter *typesetter, const Item *item)
{
    const Sprite *sprite = sprites_find(compositor->sprites, &item->look);
    if (!sprite && item->look.kind == LOOK_LABEL && compositor->budget_ms <= 0)
        return item->opacity == 0;
    if (!sprite) {
        double started_ms = stopwatch_ms();
        sprite = sprites_draw(compositor->sprites, typesetter, &item->look);
        compositor->budget_ms -= stopwatch_ms() - started_ms;
    }
    int x = to_device(compositor, item->rect.x) + sprite->x,
        y = to_device(compositor, item->rect.y) + sprite->y;
    blend(compositor, sprite->image, (pixman_box32_t){x, y, x + sprite->w, y + sprite->h},
          item->opacity);
    return true;
}

bool compositor_draw(Compositor *compositor, const DisplayList *list, Canvas canvas,
                     double budget_ms)
{
    compositor->target = pixman_image_create_bits(PIXMAN_x8r8g8b8, canvas.width, canvas.height,
                                                  canvas.pixels, canvas.stride_bytes);
    compositor->budget_ms = budget_ms;
    bool complete = true;
    for (unsigned i = 0; i < list->items->len; i++) {
        const Item *item = &g_array_index(list->items, Item, i);
        if (item->kind == ITEM_CLIP)
            compositor->clip = device_box(compositor, item->rect);
        else if (item->kind == ITEM_FILL)
            draw_fill(compositor, item);
        else if (item->kind == ITEM_IMAGE)
            draw_image(compositor, item);
        else if (item->kind == ITEM_STROKES)
            draw_strokes(compositor, list, item, canvas);
        else
            complete &= draw_look(compositor, list->typesetter, item);
    }
    pixman_image_unref(compositor->target);
    sprites_end_frame(compositor->sprites);
    return complete;
}
