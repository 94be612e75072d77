/* Lines and polygons under the labels. */
#pragma once

#include "base/geo/shapes.h"
#include "base/projection/viewport.h"
#include "draw/paint/display_list.h"

void paint_outlines(DisplayList *list, Shapes *shapes, Viewport view, Pixel origin);
/* Of an area that the rows are kept to. */
void paint_area_outline(DisplayList *list, Shapes *outline, Viewport view, Pixel origin);
