/* Text through Pango: every script, emoji and wrapping. Text is never taken as markup. Sizes do not
 * depend on the screen's density, so a replay measures as the window did. One for each thread. */
#pragma once

#include "base/geo/rect.h"
#include "draw/paint/theme.h"

#include <cairo.h>
#include <glib.h>
#include <stdint.h>

typedef struct {
    float size_px;
    int16_t weight; /* 400 is regular */
    int16_t
        bold_from; /* the byte of the text from which on it is bold, and set off a little; or 0 */
} Font;

#define FONT_FAMILIES "Inter, Noto Sans, sans-serif"
#define FONT_SMALL ((Font){11, 400})
#define FONT_BODY ((Font){13, 400})
#define FONT_MEDIUM ((Font){13, 500})
#define FONT_TITLE ((Font){15, 600})

typedef struct Typesetter Typesetter;

Typesetter *typesetter_new(void);
void typesetter_free(Typesetter *typesetter);

/* An interned name, which then comes before ours; or NULL. */
void typesetter_set_family(Typesetter *typesetter, const char *family);
bool typesetter_has_family(Typesetter *typesetter, const char *family);

double font_line_height(Font font);
/* From the top of the line. */
double font_baseline(Font font);

/* Wrapped at `width` onto at most `lines` lines, and ended with … if there is more. */
Size typesetter_measure(Typesetter *typesetter, const char *text, Font font, double width,
                        int lines);
/* Much quicker for Latin, Greek and Cyrillic, and a little generous, as it leaves out kerning. */
Size typesetter_estimate(Typesetter *typesetter, const char *text, Font font, double width,
                         int lines);

/* With the top-left corner at `at`. A `halo` of 0 draws none. */
typedef struct {
    const char *text;
    Font font;
    Pixel at;
    double width;
    int lines;
    Color ink, halo;
} Writing;

void typesetter_draw(Typesetter *typesetter, cairo_t *cr, Writing writing);

/* Takes what would have been drawn, as the lines that it was broken into. */
typedef void WritingTaker(cairo_t *cr, const Writing *writing, GStrv lines, void *data);
/* Until it is called with NULL. */
void typesetter_divert(Typesetter *typesetter, WritingTaker *take, void *data);
