/* How large a label is and what it looks like: bare words with a halo, an icon square, a one-line
 * name, or a wrapped card.
 */
#pragma once

#include "draw/paint/look.h"
/* What a label shows. */
typedef struct {
    const char *text;
    Symbol symbol;
    Hue hue;
    bool has_hue; /* false where all of the layer has one colour */
    LabelKind kind;
} LabelFace;

/* Bare words are measured with no margin. Given more width, they stand in its middle. */
Size label_measure(Typesetter *typesetter, const char *text, LabelKind kind, int percent);

Look label_look(const Theme *theme, int percent, const LabelFace *face, Size size,
                Position position);
void label_look_draw(cairo_t *cr, Typesetter *typesetter, const Look *look);
