/* The icons of labels and of the interface, drawn as strokes on a grid of 24. */
#pragma once

#include "base/appearance.h"
#include "base/geo/rect.h"

#include <cairo.h>

/* The first ones are the symbols that a point can have, under the same numbers. */
typedef enum {
    GLYPH_NONE = -1,
    GLYPH_PLUS = SYMBOL_GROUND + 1,
    GLYPH_MINUS,
    GLYPH_CLOSE,
    GLYPH_CHECK,
    GLYPH_DOWN,
    GLYPH_PLAY,
    GLYPH_PAUSE,
    GLYPH_RECORD,
    GLYPH_INFO,
    GLYPH_SEARCH,
    GLYPH_CHART,
    GLYPH_SPLIT,
    GLYPH_HOME,
    GLYPH_COPY,
    GLYPH_FOLDER,
    GLYPH_FILE,
    GLYPH_MORE,
    GLYPH_LAYERS,
    GLYPH_UP,
    GLYPH_GAUGE,
    GLYPH_TABLE,
    GLYPH_CIRCLE,
    GLYPH_POLYGON,
    GLYPH_PICK,
    GLYPH_TEXT,
    GLYPH_SIZE,
    GLYPH_CLOCK,
    GLYPH_FILTER,
    GLYPH_COUNT
} Glyph;

/* In cairo's current colour, filling `box`. */
void glyph_draw(cairo_t *cr, Glyph glyph, Rect box);
