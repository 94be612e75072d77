#include "draw/paint/vector.h"

#include "base/failure.h"
#include "draw/paint/cairo_shapes.h"
#include "draw/paint/look_draw.h"
#include "draw/paint/strokes.h"
#include "draw/paint/svg_markup.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

static cairo_status_t cairo_write_to_file(void *file, const unsigned char *bytes, unsigned length)
{
    return fwrite(bytes, 1, length, file) == length ? CAIRO_STATUS_SUCCESS
                                                    : CAIRO_STATUS_WRITE_ERROR;
}

static void draw_image(cairo_t *cr, const Item *item)
{
    Rect rect = item->rect, part = item->image.part;
    cairo_rectangle(cr, rect.x, rect.y, rect.w, rect.h);
    cairo_clip(cr);
    cairo_translate(cr, rect.x, rect.y);
    cairo_scale(cr, rect.w / part.w, rect.h / part.h);
    cairo_set_source_surface(cr, item->image.surface, -part.x, -part.y);
    cairo_paint_with_alpha(cr, item->opacity);
}

static Color faded(Color color, double opacity)
{
    return color_with_alpha(color, (color & 255) / 255.0 * opacity);
}

/* Strokes that join and are of one colour make one path. */
static void draw_strokes(cairo_t *cr, const Stroke *strokes, size_t count, double width)
{
    cairo_set_line_width(cr, width);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (const Stroke *stroke = strokes; stroke < strokes + count; stroke++) {
        if (!cairo_has_current_point(cr))
            cairo_move_to(cr, stroke->x0, stroke->y0);
        cairo_line_to(cr, stroke->x1, stroke->y1);
        const Stroke *next = stroke + 1;
        if (next < strokes + count && next->color == stroke->color &&
            hypotf(next->x0 - stroke->x1, next->y0 - stroke->y1) < 0.01)
            continue;
        cairo_set_color(cr, stroke->color);
        cairo_stroke(cr);
    }
}

static void draw_item(cairo_t *cr, const DisplayList *list, const Item *item)
{
    cairo_save(cr);
    if (item->kind == ITEM_FILL) {
        cairo_rectangle(cr, item->rect.x, item->rect.y, item->rect.w, item->rect.h);
        cairo_set_color(cr, item->color);
        cairo_fill(cr);
    } else if (item->kind == ITEM_IMAGE) {
        draw_image(cr, item);
    } else if (item->kind == ITEM_STROKES) {
        draw_strokes(cr, &g_array_index(list->strokes, Stroke, item->strokes.first),
                     item->strokes.count, item->strokes.width);
    } else if (item->kind == ITEM_AREAS) {
        areas_draw(cr, item->areas.view, display_list_area_colors(list, item), item->rect);
    } else if (item->opacity > 0) {
        /* Fading each colour keeps the page free of the masks that a faded group would need. */
        Look look = item->look;
        look.fill = faded(look.fill, item->opacity);
        look.edge = faded(look.edge, item->opacity);
        look.ink = faded(look.ink, item->opacity);
        look.accent = faded(look.accent, item->opacity);
        cairo_translate(cr, item->rect.x, item->rect.y);
        look_draw(cr, list->typesetter, &look);
    }
    cairo_restore(cr);
}

/* `markup` is NULL for a PDF. */
static void draw_underlays(cairo_t *cr, VectorPage page, SvgMarkup *markup)
{
    if (markup)
        svg_markup_begin_group(markup, cr, "basemap");
    if (page.underlay)
        page.underlay(cr, page.underlay_data);
    if (page.streets && markup) {
        svg_markup_begin_group(markup, cr, "streets");
        page.streets(cr, page.underlay_data);
    } else if (page.streets) {
        cairo_push_group(cr);
        page.streets(cr, page.underlay_data);
        cairo_pop_group_to_source(cr);
        cairo_paint(cr);
    }
}

static Size size_of(VectorPage page)
{
    return page.scale > 0 ? page.page : page.size;
}

static gboolean draw_page(VectorPage page, cairo_surface_t *surface, SvgMarkup *markup,
                          GError **error)
{
    cairo_t *cr = cairo_create(surface);
    if (page.scale > 0)
        cairo_scale(cr, page.scale, page.scale);
    draw_underlays(cr, page, markup);
    for (unsigned i = 0; i < page.list->items->len; i++) {
        const Item *item = &g_array_index(page.list->items, Item, i);
        if (item->kind != ITEM_CLIP) {
            draw_item(cr, page.list, item);
            continue;
        }
        if (markup && item->group)
            svg_markup_begin_group(markup, cr, item->group);
        cairo_reset_clip(cr);
        cairo_rectangle(cr, item->rect.x, item->rect.y, item->rect.w, item->rect.h);
        cairo_clip(cr);
    }
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
    cairo_surface_destroy(surface);
    return status == CAIRO_STATUS_SUCCESS || fail(error, "%s", cairo_status_to_string(status));
}

gboolean vector_write_pdf(VectorPage page, FILE *out, GError **error)
{
    return draw_page(page,
                     cairo_pdf_surface_create_for_stream(cairo_write_to_file, out, size_of(page).w,
                                                         size_of(page).h),
                     NULL, error);
}

static cairo_status_t append_to_string(void *string, const unsigned char *bytes, unsigned length)
{
    g_string_append_len(string, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

gboolean vector_write_svg(VectorPage page, FILE *out, GError **error)
{
    g_autoptr(GString) drawing = g_string_new(NULL);
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
        append_to_string, drawing, size_of(page).w, size_of(page).h);
    cairo_svg_surface_set_document_unit(surface,
                                        page.is_in_points ? CAIRO_SVG_UNIT_PT : CAIRO_SVG_UNIT_PX);
    g_autoptr(SvgMarkup) markup = svg_markup_new(page.family);
    typesetter_divert(page.list->typesetter, svg_markup_take_text, markup);
    gboolean ok = draw_page(page, surface, markup, error);
    typesetter_divert(page.list->typesetter, NULL, NULL);
    if (ok)
        svg_markup_write(markup, drawing->str, out);
    return ok;
}
