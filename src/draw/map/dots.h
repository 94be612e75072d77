/* The points of one moment as dots. */
#pragma once

#include "draw/map/placement.h"
#include "draw/paint/display_list.h"
#include "model/scene/player.h"

void paint_dots(DisplayList *list, MapMoment moment, Placement placement);
Look look_of_dot(const Theme *theme, const Dot *dot);
/* Also one that is covered, or that stands in a key. */
void paint_dot(DisplayList *list, const Dot *dot, Pixel at, double opacity);

/* With a rim, for a point on the corner of a box. `dot` may be NULL. */
void paint_anchor(DisplayList *list, Pixel at, const Dot *dot, Color color, double opacity);
/* With a ring in the colour of the text, for a point that has bare words beside it. */
void paint_marked_dot(DisplayList *list, const Dot *dot, Pixel at, double opacity);
/* How far that ring reaches. */
double marked_dot_radius(double radius);
