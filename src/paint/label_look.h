/* How large a label is and what it looks like: an icon square, a one-line name, or a wrapped card.
 */
#pragma once

#include "paint/look.h"
#include "scene/engine.h"

extern const Measurer LABEL_MEASURER;

Size label_measure(Typesetter *typesetter, const char *text, LabelKind kind, int percent);

Look label_look(const Theme *theme, int percent, const LabelContent *content, Size size,
                Position position);
void label_look_draw(cairo_t *cr, Typesetter *typesetter, const Look *look);
