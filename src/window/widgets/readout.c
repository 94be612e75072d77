#include "window/widgets/readout.h"

#include "draw/paint/cairo_shapes.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>
#include <math.h>

/* Sizes are given to SDL2_ttf as one point at this many dots an inch for each pixel, which lets
 * them have fractions. */
#define DPI_PER_PX 72

typedef struct {
    cairo_surface_t *surface;
    unsigned last_list;
} Rendered;

struct Readouts {
    double scale;
    GHashTable *fonts; /* by size and weight; NULL where none can be opened */
    GHashTable *texts; /* of Rendered */
    unsigned list;
};

static void close_font(void *font)
{
    if (font)
        TTF_CloseFont(font);
}

static void rendered_free(void *rendered)
{
    cairo_surface_destroy(((Rendered *)rendered)->surface);
    g_free(rendered);
}

Readouts *readouts_new(double scale)
{
    TTF_Init();
    Readouts readouts = {.scale = scale,
                         .fonts = g_hash_table_new_full(NULL, NULL, NULL, close_font),
                         .texts =
                             g_hash_table_new_full(g_str_hash, g_str_equal, g_free, rendered_free)};
    return g_memdup2(&readouts, sizeof readouts);
}

void readouts_free(Readouts *readouts)
{
    g_hash_table_unref(readouts->texts);
    g_hash_table_unref(readouts->fonts);
    g_free(readouts);
    TTF_Quit();
}

static gboolean is_unused(gpointer key G_GNUC_UNUSED, gpointer rendered, gpointer readouts)
{
    return ((Rendered *)rendered)->last_list != ((Readouts *)readouts)->list;
}

void readouts_begin(Readouts *readouts)
{
    g_hash_table_foreach_remove(readouts->texts, is_unused, readouts);
    readouts->list++;
}

static TTF_Font *open_font(Font font, double scale)
{
    FcPattern *pattern = FcNameParse((const FcChar8 *)FONT_FAMILIES);
    FcPatternAddInteger(pattern, FC_WEIGHT, FcWeightFromOpenType(font.weight));
    FcConfigSubstitute(NULL, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcPattern *match = FcFontMatch(NULL, pattern, &(FcResult){0});
    FcChar8 *path;
    int index = 0;
    TTF_Font *opened = NULL;
    if (match && FcPatternGetString(match, FC_FILE, 0, &path) == FcResultMatch) {
        unsigned dpi = (unsigned)lround(font.size_px * scale * DPI_PER_PX);
        FcPatternGetInteger(match, FC_INDEX, 0, &index);
        opened = TTF_OpenFontIndexDPI((const char *)path, 1, index, dpi, dpi);
    }
    if (opened)
        TTF_SetFontHinting(opened, TTF_HINTING_LIGHT_SUBPIXEL);
    g_clear_pointer(&match, FcPatternDestroy);
    FcPatternDestroy(pattern);
    return opened;
}

static TTF_Font *font_for(Readouts *readouts, Font font)
{
    gpointer key = GINT_TO_POINTER((int)(font.size_px * 16) * 1000 + font.weight);
    if (!g_hash_table_contains(readouts->fonts, key))
        g_hash_table_insert(readouts->fonts, key, open_font(font, readouts->scale));
    return g_hash_table_lookup(readouts->fonts, key);
}

double readout_width(Readouts *readouts, const char *text, Font font)
{
    TTF_Font *opened = font_for(readouts, font);
    int width = 0;
    if (opened)
        TTF_SizeUTF8(opened, text, &width, NULL);
    return ceil(width / readouts->scale);
}

/* SDL's alpha is straight and cairo's premultiplied, so only the coverage is taken from it. */
static cairo_surface_t *render(TTF_Font *font, const char *text, Color color)
{
    SDL_Surface *white = TTF_RenderUTF8_Blended(font, text, (SDL_Color){255, 255, 255, 255});
    if (!white)
        return NULL;
    cairo_surface_t *coverage = cairo_image_surface_create_for_data(
        white->pixels, CAIRO_FORMAT_ARGB32, white->w, white->h, white->pitch);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, white->w, white->h);
    cairo_t *cr = cairo_create(surface);
    cairo_set_color(cr, color);
    cairo_mask_surface(cr, coverage, 0, 0);
    cairo_destroy(cr);
    cairo_surface_destroy(coverage);
    SDL_FreeSurface(white);
    return surface;
}

static cairo_surface_t *surface_for(Readouts *readouts, TTF_Font *font, const char *text,
                                    Color color)
{
    g_autofree char *key = g_strdup_printf("%p %x %s", (void *)font, color, text);
    Rendered *rendered = g_hash_table_lookup(readouts->texts, key);
    if (!rendered) {
        rendered = g_memdup2(&(Rendered){.surface = render(font, text, color)}, sizeof *rendered);
        g_hash_table_insert(readouts->texts, g_steal_pointer(&key), rendered);
    }
    rendered->last_list = readouts->list;
    return rendered->surface;
}

void paint_readout(Readouts *readouts, DisplayList *list, const char *text, Font font, Color color,
                   Rect rect, Alignment alignment)
{
    TTF_Font *opened = font_for(readouts, font);
    cairo_surface_t *surface = opened ? surface_for(readouts, opened, text, color) : NULL;
    if (!surface) {
        paint_text(list, text, font, color, rect, alignment);
        return;
    }
    double scale = readouts->scale;
    Rect part = {0, 0, lesser(floor(rect.w * scale), cairo_image_surface_get_width(surface)),
                 cairo_image_surface_get_height(surface)};
    double left = rect.x * scale + (rect.w * scale - part.w) * (int)alignment / 2;
    double baseline =
        (rect.y + (rect.h - font_line_height(font)) / 2 + font_baseline(font)) * scale;
    paint_image(list, surface, part,
                (Rect){round(left) / scale, (round(baseline) - TTF_FontAscent(opened)) / scale,
                       part.w / scale, part.h / scale},
                1);
}
