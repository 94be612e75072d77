/* The description of one drawable thing, by value. Equal looks draw equal pixels, which is what
 * lets the compositor draw each only once. */
#pragma once

#include "draw/paint/theme.h"
#include "draw/paint/typesetter.h"
#include "labeling/label/labeling.h"

typedef enum {
    LOOK_BOX,         /* rounded; `detail` is its shadow's reach */
    LOOK_TEXT,        /* `detail` is the most lines; an `edge` gives it a halo */
    LOOK_TURNED_TEXT, /* one line about the origin; `detail` is its angle, in degrees */
    LOOK_DOT,    /* in a square; `radius` is that of a disc of its area, and `detail` its DotForm */
    LOOK_GLYPH,  /* `detail` is the Glyph */
    LOOK_ARROW,  /* from the origin to (w, h), which may be negative; `detail` asks for a head */
    LOOK_MARKER, /* an arrowhead; `detail` is its heading, in degrees from east towards south */
    LOOK_LABEL,  /* see label_look.h */
} LookKind;

/* The first eight tell layers apart. */
typedef enum {
    FORM_DISC,
    FORM_SQUARE,
    FORM_TRIANGLE,
    FORM_DIAMOND,
    FORM_WEDGE,
    FORM_STAR,
    FORM_PENTAGON,
    FORM_BAR,
    FORM_CROSS /* two strokes in the colour of the edge */
} DotForm;

/* No padding before `text`, so that the rest can be hashed as bytes. */
typedef struct {
    LookKind kind;
    float w, h, radius;
    float line_px; /* 0 for a hairline */
    Color fill, edge, ink, accent;
    Font font;
    int detail;
    LabelKind label_kind;
    Position position;
    const char *text; /* never NULL */
} Look;

#define ARROW_HEAD_PX 6.0

/* All that it draws on, relative to its origin. */
Rect look_extent(const Look *look);
