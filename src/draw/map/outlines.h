/* Lines and polygons under the labels. */
#pragma once

#include "base/geo/shapes.h"
#include "draw/paint/display_list.h"

void paint_outlines(DisplayList *list, const Shapes *shapes, Viewport view, Pixel origin);
