/* The points of one moment, as dots or as density. */
#pragma once

#include "map/placement.h"
#include "paint/display_list.h"
#include "scene/player.h"

void paint_density(DisplayList *list, MapMoment moment, Pixel origin);
/* Of a share of the density's top, as the key shows it. */
Color density_color(const Theme *theme, double level);
double density_level(double value, double top);

void paint_dots(DisplayList *list, MapMoment moment, Placement placement);
/* With a rim, for a point that has a label. `dot` may be NULL. */
void paint_anchor(DisplayList *list, Pixel at, const Dot *dot, Color color, double opacity);
