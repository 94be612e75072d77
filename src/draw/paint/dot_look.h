/* A dot, in one of a few forms of the same area. */
#pragma once

#include "draw/paint/look.h"

#include <cairo.h>

/* Its centre lies in the middle of its `w` and `h`. A colour of 0 draws nothing. */
Look dot_look(DotForm form, double radius, Color fill, Color edge, double line_px);
void dot_look_draw(cairo_t *cr, const Look *look);

enum { MOST_FORM_CORNERS = 10 };
/* At a radius of 1. Returns how many there are, which for a disc or a cross is 0. */
int dot_form_corners(DotForm form, Pixel corners[MOST_FORM_CORNERS]);
