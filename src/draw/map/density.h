/* The points of one moment as density. */
#pragma once

#include "draw/paint/display_list.h"
#include "model/scene/player.h"

void paint_density(DisplayList *list, MapMoment moment, Pixel origin);
/* Of a share of the density's top, as the key shows it. */
Color density_color(const Theme *theme, double level);
double density_level(double value, double top);
