#include "draw/paint/vector.h"

#include "base/failure.h"
#include "draw/paint/cairo_shapes.h"
#include "draw/paint/drawable_text.h"
#include "draw/paint/look_draw.h"
#include "draw/paint/strokes.h"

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

/* cairo's SVG has no groups. A square in a colour that nothing else has marks where one begins and
 * ends, and is replaced afterwards. */
#define GROUP_MARK 0x010203ff
#define GROUP_MARK_PATTERN \
    "<(path|rect) [^>]*rgb\\(0\\.392157%, ?0\\.784314%, ?1\\.176471%\\)[^>]*/>"

static void mark_group(cairo_t *cr)
{
    cairo_rectangle(cr, 0, 0, 1, 1);
    cairo_set_color(cr, GROUP_MARK);
    cairo_fill(cr);
}

static void draw_streets(cairo_t *cr, VectorPage page)
{
    bool is_svg = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_SVG;
    (is_svg ? mark_group : cairo_push_group)(cr);
    page.streets(cr, page.underlay_data);
    (is_svg ? mark_group : cairo_pop_group_to_source)(cr);
    if (!is_svg)
        cairo_paint(cr);
}

static void name_the_group(GString *svg)
{
    static const char *const TAGS[] = {"<g id=\"streets\">", "</g>"};
    g_autoptr(GRegex) mark = g_regex_new(GROUP_MARK_PATTERN, G_REGEX_RAW, 0, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(TAGS); i++) {
        g_autoptr(GMatchInfo) match = NULL;
        int start, end;
        if (g_regex_match(mark, svg->str, 0, &match) &&
            g_match_info_fetch_pos(match, 0, &start, &end))
            g_string_insert(g_string_erase(svg, start, end - start), start, TAGS[i]);
    }
}

static gboolean draw_page(VectorPage page, cairo_surface_t *surface, GError **error)
{
    cairo_t *cr = cairo_create(surface);
    if (page.underlay)
        page.underlay(cr, page.underlay_data);
    if (page.streets)
        draw_streets(cr, page);
    for (unsigned i = 0; i < page.list->items->len; i++) {
        const Item *item = &g_array_index(page.list->items, Item, i);
        if (item->kind != ITEM_CLIP) {
            draw_item(cr, page.list, item);
            continue;
        }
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
    return draw_page(
        page,
        cairo_pdf_surface_create_for_stream(cairo_write_to_file, out, page.size.w, page.size.h),
        error);
}

static cairo_status_t append_to_string(void *string, const unsigned char *bytes, unsigned length)
{
    g_string_append_len(string, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static void write_searchable_text(const DisplayList *list, FILE *out)
{
    fputs("<g id=\"text\" fill-opacity=\"0\" font-family=\"Inter, sans-serif\">\n", out);
    for (unsigned i = 0; i < list->items->len; i++) {
        const Item *item = &g_array_index(list->items, Item, i);
        if (item->kind != ITEM_LOOK || !*item->look.text || item->opacity == 0)
            continue;
        g_autofree char *plain = drawable_text(item->look.text, false),
                        *text = g_markup_escape_text(plain, -1);
        if (item->look.kind == LOOK_TURNED_TEXT) {
            fprintf(out,
                    "<text transform=\"translate(%.1f %.1f) rotate(%d)\" y=\"3.5\" "
                    "text-anchor=\"middle\" font-size=\"%.1f\">%s</text>\n",
                    item->rect.x, item->rect.y, item->look.detail, item->look.font.size_px, text);
            continue;
        }
        double size = item->look.font.size_px, inset = item->look.kind != LOOK_LABEL ? 0
                                                       : label_is_bare(item->look.label_kind)
                                                           ? size / 12
                                                           : size / 4;
        fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\">%s</text>\n",
                item->rect.x + 2.7 * inset, item->rect.y + size + inset, size, text);
    }
    fputs("</g>\n", out);
}

gboolean vector_write_svg(VectorPage page, FILE *out, GError **error)
{
    g_autoptr(GString) drawing = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(append_to_string, drawing, page.size.w, page.size.h);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    if (!draw_page(page, surface, error))
        return FALSE;
    if (page.streets)
        name_the_group(drawing);
    fwrite(drawing->str, 1, (size_t)(g_strrstr(drawing->str, "</svg>") - drawing->str), out);
    write_searchable_text(page.list, out);
    fputs("</svg>\n", out);
    return TRUE;
}
