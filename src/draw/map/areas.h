/* The areas that the rows of one moment fill. */
#pragma once

#include "draw/paint/display_list.h"
#include "model/scene/player.h"

void paint_filled_areas(DisplayList *list, MapMoment moment, Pixel origin);

/* For the legend. A colour of 0 is hatched, as an area with no value is. */
void paint_area_swatch(DisplayList *list, Pixel center, Color color);
