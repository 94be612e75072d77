/* Pixels as a PNG file. cairo's own writer takes longer than all the rest of a picture. */
#pragma once

#include "draw/paint/canvas.h"

#include <glib.h>
#include <stdio.h>

gboolean png_write_canvas(Canvas canvas, FILE *out, GError **error);
