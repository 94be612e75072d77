/* Lines and polygons under the labels. */
#pragma once

#include "geo/shapes.h"
#include "paint/display_list.h"

void paint_outlines(DisplayList *list, const Shapes *shapes, Viewport view, Pixel origin);
