#include "draw/paint/compositor.h"

#include "base/parallel.h"
#include "base/stopwatch.h"
#include "draw/paint/blend.h"
#include "draw/paint/sprites.h"
#include "draw/paint/strokes.h"

#include <math.h>

/* A picture is drawn in bands, which fit in the processor's cache and are shared among cores. */
enum { BAND_ROWS = 96 };

/* It has all that a look needs: a band's items lie far apart in the list, and fetching each would
 * take longer than drawing a dot. */
typedef struct {
    const Item *item;
    Sprite *sprite; /* of a look */
    double opacity;
    AreaMask *mask;              /* of areas */
    pixman_box32_t box, visible; /* in device pixels */
} PlacedItem;

struct Compositor {
    double scale;
    Sprites *sprites;
    GPtrArray *masks, *spare_masks; /* of this frame, and those of the last that are left */
    ThreadPool *threads;
    /* Of the frame in hand: */
    const DisplayList *list;
    Canvas canvas;
    GPtrArray *bands; /* for each, a GArray of the PlacedItems that reach into it */
};

typedef struct {
    Compositor *compositor;
    pixman_image_t *target;
    pixman_box32_t clip; /* of the item in hand */
} Band;

Compositor *compositor_new(double scale)
{
    Compositor *compositor = g_new0(Compositor, 1);
    compositor->scale = scale;
    compositor->sprites = sprites_new(scale);
    compositor->masks = g_ptr_array_new_with_free_func((GDestroyNotify)area_mask_free);
    compositor->threads = thread_pool_new();
    compositor->bands = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    return compositor;
}

void compositor_free(Compositor *compositor)
{
    thread_pool_free(compositor->threads);
    sprites_free(compositor->sprites);
    g_ptr_array_unref(compositor->masks);
    g_ptr_array_unref(compositor->bands);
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

static pixman_box32_t box_intersection(pixman_box32_t a, pixman_box32_t b)
{
    return (pixman_box32_t){MAX(a.x1, b.x1), MAX(a.y1, b.y1), MIN(a.x2, b.x2), MIN(a.y2, b.y2)};
}

static bool box_is_empty(pixman_box32_t box)
{
    return box.x2 <= box.x1 || box.y2 <= box.y1;
}

/* With its top left corner at `x` and `y`. Frees it. */
static void paint_source(const Band *band, pixman_image_t *source, int x, int y)
{
    pixman_box32_t clip = band->clip;
    pixman_image_composite32(PIXMAN_OP_OVER, source, NULL, band->target, clip.x1 - x, clip.y1 - y,
                             0, 0, clip.x1, clip.y1, clip.x2 - clip.x1, clip.y2 - clip.y1);
    pixman_image_unref(source);
}

static void draw_fill(const Band *band, const Item *item)
{
    unsigned alpha = item->color & 255;
    pixman_color_t color = {(uint16_t)((item->color >> 24) * alpha * 257 / 255),
                            (uint16_t)((item->color >> 16 & 255) * alpha * 257 / 255),
                            (uint16_t)((item->color >> 8 & 255) * alpha * 257 / 255),
                            (uint16_t)(alpha * 257)};
    paint_source(band, pixman_image_create_solid_fill(&color), 0, 0);
}

static void draw_image(const Band *band, const Item *item, pixman_box32_t box)
{
    cairo_surface_t *surface = item->image.surface;
    Canvas image = {(uint32_t *)(void *)cairo_image_surface_get_data(surface),
                    cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface),
                    cairo_image_surface_get_stride(surface)};
    Rect part = item->image.part;
    Overlay overlay = {image, box, band->clip, item->opacity};
    /* At a fractional zoom, a tile's box is a pixel larger or smaller from one to the next. */
    bool fits = part.w >= box.x2 - box.x1 && part.w <= box.x2 - box.x1 + 1 &&
                part.h >= box.y2 - box.y1 && part.h <= box.y2 - box.y1 + 1;
    if (fits)
        part = (Rect){floor(part.x), floor(part.y), box.x2 - box.x1, box.y2 - box.y1};
    if (fits && item->opacity >= 1 && cairo_image_surface_get_format(surface) == CAIRO_FORMAT_RGB24)
        paint_source(band,
                     pixman_image_create_bits(PIXMAN_x8r8g8b8, image.width, image.height,
                                              image.pixels, image.stride_bytes),
                     box.x1 - (int)part.x, box.y1 - (int)part.y);
    else if (image.pixels)
        blend_scaled(band->compositor->canvas, &overlay, part);
}

static void draw_strokes(const Band *band, const Item *item)
{
    const Compositor *compositor = band->compositor;
    pixman_box32_t clip = band->clip;
    strokes_draw(compositor->canvas, (Rect){clip.x1, clip.y1, clip.x2 - clip.x1, clip.y2 - clip.y1},
                 &g_array_index(compositor->list->strokes, Stroke, item->strokes.first),
                 item->strokes.count, item->strokes.width, compositor->scale);
}

static AreaView device_view(const Compositor *compositor, const Item *item)
{
    AreaView view = item->areas.view;
    double scale = compositor->scale;
    return (AreaView){
        view.areas, {view.corner.x * scale, view.corner.y * scale}, view.world_px * scale};
}

static void draw_areas(const Band *band, const PlacedItem *placed)
{
    const Compositor *compositor = band->compositor;
    area_mask_draw(placed->mask, device_view(compositor, placed->item),
                   display_list_area_colors(compositor->list, placed->item), compositor->canvas,
                   band->clip.y1, band->clip.y2);
}

static void draw_sprite(const Band *band, const PlacedItem *placed)
{
    const Sprite *sprite = placed->sprite;
    Canvas image = {sprite->pixels, sprite->w, sprite->h, 4 * sprite->w};
    blend_unscaled(band->compositor->canvas,
                   &(Overlay){image, placed->box, band->clip, placed->opacity});
}

static void draw_band(int index, void *data)
{
    Compositor *compositor = data;
    Canvas canvas = compositor->canvas;
    pixman_box32_t rows = {0, index * BAND_ROWS, canvas.width, (index + 1) * BAND_ROWS};
    Band band = {.compositor = compositor,
                 .target = pixman_image_create_bits(PIXMAN_x8r8g8b8, canvas.width, canvas.height,
                                                    canvas.pixels, canvas.stride_bytes)};
    const GArray *items = compositor->bands->pdata[index];
    for (unsigned i = 0; i < items->len; i++) {
        const PlacedItem *placed = &g_array_index(items, PlacedItem, i);
        const Item *item = placed->item;
        band.clip = box_intersection(placed->visible, rows);
        if (placed->sprite)
            draw_sprite(&band, placed);
        else if (item->kind == ITEM_FILL)
            draw_fill(&band, item);
        else if (item->kind == ITEM_IMAGE)
            draw_image(&band, item, placed->box);
        else if (item->kind == ITEM_STROKES)
            draw_strokes(&band, item);
        else
            draw_areas(&band, placed);
    }
    pixman_image_unref(band.target);
}

/* NULL for a new label once the budget is spent. */
static Sprite *sprite_for(Compositor *compositor, const Look *look, double *budget_ms)
{
    Sprite *sprite = sprites_find(compositor->sprites, look);
    if (sprite || (look->kind == LOOK_LABEL && *budget_ms <= 0))
        return sprite;
    double started_ms = stopwatch_ms();
    sprite = sprites_draw(compositor->sprites, compositor->list->typesetter, look);
    *budget_ms -= stopwatch_ms() - started_ms;
    return sprite;
}

static pixman_box32_t sprite_box(const Compositor *compositor, const Sprite *sprite, Rect at)
{
    int x = to_device(compositor, at.x) + sprite->x, y = to_device(compositor, at.y) + sprite->y;
    return (pixman_box32_t){x, y, x + sprite->w, y + sprite->h};
}

static AreaMask *mask_for(Compositor *compositor, const PlacedItem *placed)
{
    AreaView view = device_view(compositor, placed->item);
    pixman_box32_t box = placed->visible;
    Rect rect = {box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1};
    AreaMask *mask = NULL;
    for (unsigned i = 0; !mask && i < compositor->spare_masks->len; i++) {
        if (area_mask_is_for(compositor->spare_masks->pdata[i], view, rect))
            mask = g_ptr_array_steal_index(compositor->spare_masks, i);
    }
    g_ptr_array_add(compositor->masks,
                    mask = mask ? mask : area_mask_new(view, rect, compositor->scale));
    return mask;
}

static void empty_bands(Compositor *compositor)
{
    GPtrArray *bands = compositor->bands;
    unsigned count = (unsigned)(compositor->canvas.height + BAND_ROWS - 1) / BAND_ROWS;
    while (bands->len < count)
        g_ptr_array_add(bands, g_array_new(FALSE, FALSE, sizeof(PlacedItem)));
    g_ptr_array_set_size(bands, (int)count);
    for (unsigned i = 0; i < count; i++)
        g_array_set_size(bands->pdata[i], 0);
}

static void add_to_bands(Compositor *compositor, const PlacedItem *placed)
{
    for (int band = placed->visible.y1 / BAND_ROWS; band * BAND_ROWS < placed->visible.y2; band++)
        g_array_append_vals(compositor->bands->pdata[band], placed, 1);
}

/* Returns whether none had to be left out. */
static bool place_items(Compositor *compositor, double budget_ms)
{
    const GArray *items = compositor->list->items;
    pixman_box32_t whole = {0, 0, compositor->canvas.width, compositor->canvas.height},
                   clip = whole;
    bool complete = true;
    empty_bands(compositor);
    for (unsigned i = 0; i < items->len; i++) {
        const Item *item = &g_array_index(items, Item, i);
        PlacedItem placed = {.item = item, .opacity = item->opacity, .box = whole};
        if (item->kind == ITEM_LOOK) {
            placed.sprite = sprite_for(compositor, &item->look, &budget_ms);
            complete &= placed.sprite || item->opacity == 0;
            if (!placed.sprite)
                continue;
            placed.box = sprite_box(compositor, placed.sprite, item->rect);
        } else if (item->kind != ITEM_STROKES) {
            placed.box = device_box(compositor, item->rect);
        }
        placed.visible = box_intersection(placed.box, clip);
        if (item->kind == ITEM_AREAS && !box_is_empty(placed.visible))
            placed.mask = mask_for(compositor, &placed);
        if (item->kind == ITEM_CLIP)
            clip = box_intersection(placed.box, whole);
        else if (!box_is_empty(placed.visible))
            add_to_bands(compositor, &placed);
    }
    return complete;
}

bool compositor_draw(Compositor *compositor, const DisplayList *list, Canvas canvas,
                     double budget_ms)
{
    compositor->list = list;
    compositor->canvas = canvas;
    compositor->spare_masks = compositor->masks;
    compositor->masks = g_ptr_array_new_with_free_func((GDestroyNotify)area_mask_free);
    bool complete = place_items(compositor, budget_ms);
    g_clear_pointer(&compositor->spare_masks, g_ptr_array_unref);
    thread_pool_run(compositor->threads, (int)compositor->bands->len, draw_band, compositor);
    sprites_end_frame(compositor->sprites);
    return complete;
}
