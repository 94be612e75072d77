#include "draw/paint/svg_markup.h"

#include "draw/paint/cairo_shapes.h"

#include <math.h>

/* No hue is ever drawn with this opacity. */
#define MARK 0x010203fe
#define MARK_PATTERN \
    "<(path|rect) [^>]*rgb\\(0\\.392157%, ?0\\.784314%, ?1\\.176471%\\)[^>]*0\\.996[^>]*/>"

struct SvgMarkup {
    GPtrArray *pieces;
    char *families;
    bool is_in_a_group;
};

SvgMarkup *svg_markup_new(const char *family)
{
    SvgMarkup markup = {g_ptr_array_new_with_free_func(g_free),
                        family ? g_markup_printf_escaped("'%s', " FONT_FAMILIES, family)
                               : g_strdup(FONT_FAMILIES)};
    return g_memdup2(&markup, sizeof markup);
}

void svg_markup_free(SvgMarkup *markup)
{
    g_ptr_array_unref(markup->pieces);
    g_free(markup->families);
    g_free(markup);
}

/* Outside any clip, so that it is drawn for certain, and in no group of cairo's. */
static void add_piece(SvgMarkup *markup, cairo_t *cr, char *piece)
{
    g_ptr_array_add(markup->pieces, piece);
    cairo_save(cr);
    cairo_identity_matrix(cr);
    cairo_reset_clip(cr);
    cairo_new_path(cr);
    cairo_rectangle(cr, 0, 0, 1, 1);
    cairo_set_color(cr, MARK);
    cairo_fill(cr);
    cairo_restore(cr);
}

void svg_markup_begin_group(SvgMarkup *markup, cairo_t *cr, const char *name)
{
    add_piece(markup, cr,
              g_strdup_printf("%s<g id=\"%s\">", markup->is_in_a_group ? "</g>\n" : "", name));
    markup->is_in_a_group = true;
}

static void append_paint(GString *text, const char *property, Color color)
{
    g_string_append_printf(text, " %s=\"#%06x\"", property, color >> 8);
    if ((color & 255) < 255)
        g_string_append_printf(text, " %s-opacity=\"%.2f\"", property, (color & 255) / 255.0);
}

/* `bold_bytes` are at its end. */
static void append_words(GString *text, const char *line, size_t bold_bytes)
{
    size_t length = strlen(line),
           plain = bold_bytes < length && g_utf8_validate(line, (gssize)(length - bold_bytes), NULL)
                       ? length - bold_bytes
                       : length;
    g_autofree char *start = g_markup_escape_text(line, (gssize)plain),
                    *end = g_markup_escape_text(line + plain, -1);
    g_string_append(text, start);
    if (*end)
        g_string_append_printf(text, "<tspan font-weight=\"700\">%s</tspan>", end);
}

void svg_markup_take_text(cairo_t *cr, const Writing *writing, GStrv lines, void *data)
{
    SvgMarkup *markup = data;
    Font font = writing->font;
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    double scale = hypot(matrix.xx, matrix.yx), degrees = atan2(matrix.yx, matrix.xx) * 180 / G_PI;
    Pixel at = {writing->at.x, writing->at.y + font_baseline(font)};
    cairo_user_to_device(cr, &at.x, &at.y);
    GString *text = g_string_new(NULL);
    g_string_printf(
        text,
        "<text x=\"%.2f\" y=\"%.2f\" font-family=\"%s\" font-size=\"%.2f\" font-weight=\"%d\"",
        at.x, at.y, markup->families, font.size_px * scale, font.weight);
    append_paint(text, "fill", writing->ink);
    if (writing->halo & 255) {
        append_paint(text, "stroke", writing->halo);
        g_string_append_printf(
            text, " stroke-width=\"%.2f\" stroke-linejoin=\"round\" paint-order=\"stroke\"",
            HALO_PX * scale);
    }
    if (degrees != 0)
        g_string_append_printf(text, " transform=\"rotate(%.1f %.2f %.2f)\"", degrees, at.x, at.y);
    g_string_append_c(text, '>');
    bool has_bold = font.bold_from > 0 && (size_t)font.bold_from < strlen(writing->text);
    append_words(text, *lines ? *lines : "", has_bold ? strlen(writing->text + font.bold_from) : 0);
    for (int i = 1; *lines && lines[i]; i++) {
        g_string_append_printf(text, "%s<tspan x=\"%.2f\" y=\"%.2f\">",
                               g_str_has_suffix(lines[i - 1], " ") ? "" : " ", at.x,
                               at.y + i * font_line_height(font) * scale);
        append_words(text, lines[i], 0);
        g_string_append(text, "</tspan>");
    }
    add_piece(markup, cr, g_string_free(g_string_append(text, "</text>"), FALSE));
}

void svg_markup_write(const SvgMarkup *markup, const char *svg, FILE *out)
{
    g_autoptr(GRegex) mark = g_regex_new(MARK_PATTERN, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int written = 0, start, end;
    g_regex_match(mark, svg, 0, &match);
    for (unsigned i = 0; i < markup->pieces->len && g_match_info_matches(match); i++) {
        g_match_info_fetch_pos(match, 0, &start, &end);
        fwrite(svg + written, 1, (size_t)(start - written), out);
        fputs(markup->pieces->pdata[i], out);
        written = end;
        g_match_info_next(match, NULL);
    }
    const char *rest = svg + written, *close = g_strrstr(rest, "</svg>");
    fprintf(out, "%.*s%s%s", (int)(close - rest), rest, markup->is_in_a_group ? "</g>\n" : "",
            close);
}
