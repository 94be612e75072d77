#include "draw/paint/display_list.h"
#include "draw/paint/strokes.h"
#include "labeling/geometry/segment.h"

#include <math.h>

/* The width that one line is measured in when there is no limit. */
#define UNLIMITED_PX 20000

/* The window makes lists without its maps too, for each event. */
enum { KEPT_FOR_LISTS = 12 };

typedef struct {
    uint64_t key;
    cairo_surface_t *surface;
    unsigned idle_lists;
} Kept;

static void kept_clear(void *kept)
{
    cairo_surface_destroy(((Kept *)kept)->surface);
}

cairo_surface_t **display_list_kept(DisplayList *list, uint64_t key)
{
    unsigned at = 0;
    while (at < list->kept->len && g_array_index(list->kept, Kept, at).key != key)
        at++;
    if (at == list->kept->len)
        g_array_append_vals(list->kept, &(Kept){.key = key}, 1);
    g_array_index(list->kept, Kept, at).idle_lists = 0;
    return &g_array_index(list->kept, Kept, at).surface;
}

DisplayList *display_list_new(void)
{
    DisplayList list = {.kept = g_array_new(FALSE, FALSE, sizeof(Kept)),
                        .items = g_array_new(FALSE, FALSE, sizeof(Item)),
                        .strokes = g_array_new(FALSE, FALSE, sizeof(Stroke)),
                        .colors = g_array_new(FALSE, TRUE, sizeof(Color)),
                        .texts = g_string_chunk_new(4096),
                        .typesetter = typesetter_new()};
    g_array_set_clear_func(list.kept, kept_clear);
    return g_memdup2(&list, sizeof list);
}

void display_list_free(DisplayList *list)
{
    g_array_unref(list->items);
    g_array_unref(list->strokes);
    g_array_unref(list->colors);
    g_array_unref(list->kept);
    g_string_chunk_free(list->texts);
    typesetter_free(list->typesetter);
    g_free(list);
}

void display_list_begin(DisplayList *list, const Theme *theme, Size size)
{
    g_array_set_size(list->items, 0);
    g_array_set_size(list->strokes, 0);
    g_array_set_size(list->colors, 0);
    g_string_chunk_clear(list->texts);
    list->theme = theme;
    for (unsigned i = list->kept->len; i-- > 0;) {
        if (++g_array_index(list->kept, Kept, i).idle_lists > KEPT_FOR_LISTS)
            g_array_remove_index_fast(list->kept, i);
    }
    paint_clip(list, (Rect){0, 0, size.w, size.h});
}

static void add(DisplayList *list, Item item)
{
    g_array_append_val(list->items, item);
}

void display_list_sink_last(DisplayList *list, unsigned index)
{
    Item last = g_array_index(list->items, Item, list->items->len - 1);
    g_array_set_size(list->items, list->items->len - 1);
    g_array_insert_val(list->items, index, last);
}

Rect paint_clip(DisplayList *list, Rect clip)
{
    Rect before = list->clip;
    list->clip = clip;
    add(list, (Item){.kind = ITEM_CLIP, .rect = clip});
    return before;
}

void paint_group(DisplayList *list, const char *name)
{
    add(list, (Item){.kind = ITEM_CLIP, .rect = list->clip, .group = name});
}

void paint_look(DisplayList *list, const Look *look, Pixel at, double opacity)
{
    Rect extent = look_extent(look);
    if (rects_meet(list->clip, (Rect){at.x + extent.x, at.y + extent.y, extent.w, extent.h}))
        add(list,
            (Item){
                .kind = ITEM_LOOK, .rect = {at.x, at.y, 0, 0}, .opacity = opacity, .look = *look});
}

void paint_fill(DisplayList *list, Rect rect, Color color)
{
    if (rects_meet(list->clip, rect))
        add(list, (Item){.kind = ITEM_FILL, .rect = rect, .color = color});
}

void paint_stroke(DisplayList *list, Pixel from, Pixel to, double width, Color color)
{
    Rect room = rect_grown(list->clip, width);
    Pixel by = {to.x - from.x, to.y - from.y};
    double shares[2] = {0, 1};
    if (!rect_contains(room, from) || !rect_contains(room, to))
        segment_clip((Segment){from, to}, room, shares);
    if (shares[0] >= shares[1])
        return;
    const Item *last = &g_array_index(list->items, Item, list->items->len - 1);
    if (last->kind != ITEM_STROKES || last->strokes.width != width)
        add(list, (Item){.kind = ITEM_STROKES, .strokes = {list->strokes->len, 0, width}});
    Stroke stroke = {(float)(from.x + by.x * shares[0]), (float)(from.y + by.y * shares[0]),
                     (float)(from.x + by.x * shares[1]), (float)(from.y + by.y * shares[1]), color};
    g_array_append_val(list->strokes, stroke);
    g_array_index(list->items, Item, list->items->len - 1).strokes.count++;
}

void paint_image(DisplayList *list, cairo_surface_t *surface, Rect part, Rect rect, double opacity)
{
    add(list,
        (Item){.kind = ITEM_IMAGE, .rect = rect, .opacity = opacity, .image = {surface, part}});
}

Color *paint_areas(DisplayList *list, AreaView view)
{
    unsigned first = list->colors->len;
    add(list, (Item){.kind = ITEM_AREAS, .rect = list->clip, .areas = {view, first}});
    g_array_set_size(list->colors, first + (unsigned)view.areas->count);
    return &g_array_index(list->colors, Color, first);
}

AreaColors display_list_area_colors(const DisplayList *list, const Item *item)
{
    return (AreaColors){&g_array_index(list->colors, Color, item->areas.first), list->theme};
}

static void paint_box_look(DisplayList *list, Look look, Rect rect)
{
    look.w = (float)rect.w;
    look.h = (float)rect.h;
    look.text = "";
    if (rect.w > 0 && rect.h > 0)
        paint_look(list, &look, (Pixel){rect.x, rect.y}, 1);
}

void paint_box(DisplayList *list, Rect rect, double radius, Color fill, Color edge)
{
    paint_box_look(list, (Look){.radius = (float)radius, .fill = fill, .edge = edge}, rect);
}

void paint_outline(DisplayList *list, Rect rect, double radius, double width, Color color)
{
    paint_box_look(list, (Look){.radius = (float)radius, .edge = color, .line_px = (float)width},
                   rect);
}

void paint_panel(DisplayList *list, Rect rect, int shadow_px)
{
    paint_box_look(list,
                   (Look){.radius = 8,
                          .fill = list->theme->panel,
                          .edge = list->theme->edge,
                          .detail = shadow_px},
                   rect);
}

void paint_glyph(DisplayList *list, Glyph glyph, Pixel center, double size, Color color)
{
    Look look = {.kind = LOOK_GLYPH,
                 .w = (float)size,
                 .h = (float)size,
                 .ink = color,
                 .detail = glyph,
                 .text = ""};
    paint_look(list, &look, (Pixel){center.x - size / 2, center.y - size / 2}, 1);
}

void paint_arrow(DisplayList *list, Pixel from, Pixel to, Color color, bool head)
{
    Look look = {.kind = LOOK_ARROW,
                 .w = (float)round(to.x - from.x),
                 .h = (float)round(to.y - from.y),
                 .line_px = 1.8F,
                 .ink = color,
                 .detail = head,
                 .text = ""};
    paint_look(list, &look, from, 1);
}

static void paint_text_look(DisplayList *list, const char *text, Font font, Color color, Rect rect,
                            int lines)
{
    Look look = {.kind = LOOK_TEXT,
                 .w = (float)rect.w,
                 .h = (float)rect.h,
                 .ink = color,
                 .font = font,
                 .detail = lines,
                 .text = g_string_chunk_insert(list->texts, text)};
    if (*text && rect.w > 0)
        paint_look(list, &look, (Pixel){rect.x, rect.y}, 1);
}

double text_width(DisplayList *list, const char *text, Font font)
{
    return typesetter_measure(list->typesetter, text, font, UNLIMITED_PX, 1).w;
}

double paint_text(DisplayList *list, const char *text, Font font, Color color, Rect rect,
                  Alignment alignment)
{
    double width = lesser(floor(rect.w), text_width(list, text, font)),
           height = font_line_height(font);
    paint_text_look(list, text, font, color,
                    (Rect){rect.x + (rect.w - width) * (int)alignment / 2,
                           rect.y + (rect.h - height) / 2, width, height},
                    1);
    return width;
}

double paragraph_height(DisplayList *list, const char *text, Font font, double width, int lines)
{
    return *text ? typesetter_measure(list->typesetter, text, font, floor(width) + 0.5, lines).h
                 : 0;
}

double paint_paragraph(DisplayList *list, const char *text, Font font, Color color, Pixel at,
                       double width, int lines)
{
    double height = paragraph_height(list, text, font, width, lines);
    paint_text_look(list, text, font, color, (Rect){at.x, at.y, floor(width), height}, lines);
    return height;
}

const char *list_text(DisplayList *list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert(list->texts, text);
}
