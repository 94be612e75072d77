/* Draws a look with cairo. */
#pragma once

#include "paint/look.h"
#include "paint/typesetter.h"

void look_draw(cairo_t *cr, Typesetter *typesetter, const Look *look);
