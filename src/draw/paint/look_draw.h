/* Draws a look with cairo. */
#pragma once

#include "draw/paint/look.h"
#include "draw/paint/typesetter.h"

void look_draw(cairo_t *cr, Typesetter *typesetter, const Look *look);
