/* What cairo's SVG lacks: named groups, and text that is text. A square in a colour that nothing
 * else has stands for each piece of markup, and is replaced afterwards. */
#pragma once

#include "draw/paint/typesetter.h"

#include <stdio.h>

typedef struct SvgMarkup SvgMarkup;

/* `family` may be NULL. */
SvgMarkup *svg_markup_new(const char *family);
void svg_markup_free(SvgMarkup *markup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SvgMarkup, svg_markup_free)

/* Ends the group before it. */
void svg_markup_begin_group(SvgMarkup *markup, cairo_t *cr, const char *name);
WritingTaker svg_markup_take_text;

/* Once cairo has finished `svg`. */
void svg_markup_write(const SvgMarkup *markup, const char *svg, FILE *out);
