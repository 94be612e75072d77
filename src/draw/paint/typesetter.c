#include "draw/paint/typesetter.h"

#include "draw/paint/cairo_shapes.h"
#include "draw/paint/drawable_text.h"

#include <math.h>
#include <pango/pangocairo.h>

/* Advances are kept at this size, and scaled. */
#define REFERENCE_PX 100
#define BOLD_GAP_EM 0.12
enum { SIMPLE_LIMIT = 0x2030, MAX_REMEMBERED = 50000 };

struct Typesetter {
    PangoFontMap *fonts;
    PangoLayout *layout;
    PangoFontDescription *description;
    GHashTable *sizes;
    const char *family;
    WritingTaker *take;
    void *taker_data;
    int advances_weight;
    float advances[SIMPLE_LIMIT]; /* 0 until measured */
};

Typesetter *typesetter_new(void)
{
    Typesetter *typesetter = g_new0(Typesetter, 1);
    typesetter->fonts = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(typesetter->fonts);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    typesetter->layout = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_wrap(typesetter->layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(typesetter->layout, PANGO_ELLIPSIZE_END);
    typesetter->description = pango_font_description_from_string(FONT_FAMILIES);
    typesetter->sizes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return typesetter;
}

void typesetter_free(Typesetter *typesetter)
{
    g_hash_table_unref(typesetter->sizes);
    pango_font_description_free(typesetter->description);
    g_object_unref(typesetter->layout);
    g_object_unref(typesetter->fonts);
    g_free(typesetter);
}

void typesetter_set_family(Typesetter *typesetter, const char *family)
{
    if (family == typesetter->family)
        return;
    g_autofree char *families =
        g_strconcat(family ? family : "", family ? ", " : "", FONT_FAMILIES, NULL);
    pango_font_description_set_family(typesetter->description, families);
    typesetter->family = family;
    typesetter->advances_weight = 0;
    g_hash_table_remove_all(typesetter->sizes);
}

bool typesetter_has_family(Typesetter *typesetter, const char *family)
{
    g_autofree PangoFontFamily **families = NULL;
    int count;
    pango_font_map_list_families(typesetter->fonts, &families, &count);
    while (count > 0 &&
           g_ascii_strcasecmp(pango_font_family_get_name(families[count - 1]), family) != 0)
        count--;
    return count > 0;
}

double font_line_height(Font font)
{
    return round(font.size_px * 1.32);
}

/* Capitals, which are 0.727 of the size high, come out centred. */
double font_baseline(Font font)
{
    return round((font_line_height(font) + font.size_px * 0.727) / 2);
}

/* Counted from the end, as what comes before may have been changed to be drawn. */
static void embolden_end(PangoLayout *layout, const char *text, size_t bytes, Font font)
{
    size_t length = strlen(text);
    PangoAttrList *attributes = bytes > 0 && bytes < length ? pango_attr_list_new() : NULL;
    if (attributes) {
        PangoAttribute *gap = pango_attr_letter_spacing_new(
                           (int)(BOLD_GAP_EM * font.size_px * PANGO_SCALE)),
                       *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);
        gap->end_index = bold->start_index = (guint)(length - bytes);
        gap->start_index = gap->end_index - 1;
        pango_attr_list_insert(attributes, gap);
        pango_attr_list_insert(attributes, bold);
    }
    pango_layout_set_attributes(layout, attributes);
    g_clear_pointer(&attributes, pango_attr_list_unref);
}

static PangoLayout *lay_out(Typesetter *typesetter, const char *text, Font font, double width,
                            int lines)
{
    g_autofree char *plain = drawable_text(text, lines > 1),
                    *marked = text_with_direction_marks(plain);
    pango_font_description_set_absolute_size(typesetter->description, font.size_px * PANGO_SCALE);
    pango_font_description_set_weight(typesetter->description, (PangoWeight)font.weight);
    pango_layout_set_font_description(typesetter->layout, typesetter->description);
    pango_layout_set_width(typesetter->layout, (int)(clamped(width, 1, 100000) * PANGO_SCALE));
    pango_layout_set_height(typesetter->layout, -lines);
    pango_layout_set_text(typesetter->layout, marked, -1);
    embolden_end(typesetter->layout, marked,
                 font.bold_from > 0 && (size_t)font.bold_from < strlen(text)
                     ? strlen(text + font.bold_from)
                     : 0,
                 font);
    return typesetter->layout;
}

static Size measure_afresh(Typesetter *typesetter, const char *text, Font font, double width,
                           int lines)
{
    PangoLayout *layout = lay_out(typesetter, text, font, width, lines);
    PangoRectangle extents;
    pango_layout_get_extents(layout, NULL, &extents);
    return (Size){(double)extents.width / PANGO_SCALE,
                  MIN(lines, pango_layout_get_line_count(layout)) * font_line_height(font)};
}

Size typesetter_measure(Typesetter *typesetter, const char *text, Font font, double width,
                        int lines)
{
    g_autofree char *key =
        g_strdup_printf("%d %d %d %d %d %.*s", (int)(font.size_px * 16), font.weight,
                        font.bold_from, (int)width, lines, MAX_DRAWN_BYTES, text);
    const Size *known = g_hash_table_lookup(typesetter->sizes, key);
    if (known)
        return *known;
    Size size = measure_afresh(typesetter, text, font, width, lines);
    size.w = ceil(size.w);
    if (g_hash_table_size(typesetter->sizes) > MAX_REMEMBERED)
        g_hash_table_remove_all(typesetter->sizes);
    g_hash_table_insert(typesetter->sizes, g_steal_pointer(&key), g_memdup2(&size, sizeof size));
    return size;
}

/* Letters that keep their width whatever stands beside them. */
static bool is_simple(gunichar letter)
{
    return (letter >= ' ' && letter < 0x7f) || (letter >= 0xa0 && letter < 0x250) ||
           (letter >= 0x386 && letter < 0x483) || (letter >= 0x2010 && letter < 0x2027);
}

static double advance_of(Typesetter *typesetter, gunichar letter, Font font)
{
    if (typesetter->advances_weight != font.weight)
        memset(typesetter->advances, 0, sizeof typesetter->advances);
    typesetter->advances_weight = font.weight;
    if (typesetter->advances[letter] == 0) {
        char text[8] = {0};
        g_unichar_to_utf8(letter, text);
        typesetter->advances[letter] =
            (float)measure_afresh(typesetter, text, (Font){REFERENCE_PX, font.weight}, INFINITY, 1)
                .w;
    }
    return typesetter->advances[letter] * font.size_px / REFERENCE_PX;
}

Size typesetter_estimate(Typesetter *typesetter, const char *text, Font font, double width,
                         int lines)
{
    double widest = 0, line = 0, word = 0;
    int used = 1;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char_validated(at, -1);
        if (!is_simple(letter))
            return typesetter_measure(typesetter, text, font, width, lines);
        double advance = advance_of(typesetter, letter, font);
        line += advance;
        word = letter == ' ' ? 0 : word + advance;
        if (line > width && letter != ' ') {
            widest = word >= line || used == lines ? width : fmax(widest, line - word);
            line = word = word >= line ? advance : word;
            if (used++ == lines)
                break;
        }
    }
    return (Size){ceil(fmin(width, fmax(widest, line))), MIN(used, lines) * font_line_height(font)};
}

/* Lines are placed one by one, since a fallback font must not push the others about. */
static void place_lines(PangoLayout *layout, cairo_t *cr, Font font, Pixel at, double width,
                        int lines, void (*place)(cairo_t *cr, PangoLayoutLine *line))
{
    double height = font_line_height(font), baseline = font_baseline(font);
    for (int i = 0; i < MIN(lines, pango_layout_get_line_count(layout)); i++) {
        PangoLayoutLine *line = pango_layout_get_line_readonly(layout, i);
        PangoRectangle extents;
        pango_layout_line_get_extents(line, NULL, &extents);
        bool right_aligned = lines > 1 && line->resolved_dir == PANGO_DIRECTION_RTL;
        cairo_move_to(cr, at.x + (right_aligned ? width - (double)extents.width / PANGO_SCALE : 0),
                      at.y + i * height + baseline);
        place(cr, line);
    }
}

/* Without what an ellipsis stands for. */
static char *text_of_line(PangoLayout *layout, const PangoLayoutLine *line)
{
    const char *text = pango_layout_get_text(layout) + line->start_index;
    for (const GSList *run = line->runs; run; run = run->next) {
        const PangoItem *item = ((PangoGlyphItem *)run->data)->item;
        if (item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS)
            return g_strdup_printf("%.*s…", item->offset - line->start_index, text);
    }
    return g_strndup(text, (gsize)line->length);
}

void typesetter_draw(Typesetter *typesetter, cairo_t *cr, Writing writing)
{
    PangoLayout *layout =
        lay_out(typesetter, writing.text, writing.font, writing.width, writing.lines);
    if (typesetter->take) {
        int count = MIN(writing.lines, pango_layout_get_line_count(layout));
        g_auto(GStrv) lines = g_new0(char *, (size_t)count + 1);
        for (int i = 0; i < count; i++)
            lines[i] = text_of_line(layout, pango_layout_get_line_readonly(layout, i));
        typesetter->take(cr, &writing, lines, typesetter->taker_data);
        return;
    }
    if (writing.halo & 255) {
        place_lines(layout, cr, writing.font, writing.at, writing.width, writing.lines,
                    pango_cairo_layout_line_path);
        cairo_stroke_halo(cr, writing.halo);
    }
    cairo_set_color(cr, writing.ink);
    place_lines(layout, cr, writing.font, writing.at, writing.width, writing.lines,
                pango_cairo_show_layout_line);
    cairo_new_path(cr);
}

void typesetter_divert(Typesetter *typesetter, WritingTaker *take, void *data)
{
    typesetter->take = take;
    typesetter->taker_data = data;
}
