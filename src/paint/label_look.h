/* How large a label is and what it looks like: an icon square, a one-line name, or a wrapped card.
 */
#pragma once

#include "paint/look.h"
#include "scene/engine.h"

extern const Measurer LABEL_MEASURER;

Size label_measure(Typesetter *typesetter, const char *text, LabelKind kind, int percent);

typedef struct {
    const Dataset *dataset;
    const Theme *theme;
    LabelKind kind;
    int percent;
} LabelDress;

Look label_look(LabelDress dress, const Face *face, Size size, Position position);
void label_look_draw(cairo_t *cr, Typesetter *typesetter, const Look *look);
