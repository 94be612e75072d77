/* The ways that moving things have come, and the whole route of the chosen one. */
#pragma once

#include "data/query/trips.h"
#include "draw/paint/display_list.h"
#include "model/scene/player.h"

#define TRAIL_PX 1.8

void paint_trails(DisplayList *list, MapMoment moment, Pixel origin);

/* For those who draw a layer's trips in another way. The colour is that of the trip's end. */
Color trip_color(const Theme *theme, const SceneStep *step, int index, const Way *way);
World trip_point_at(const Way *way, double along);
bool trip_has_head(const StepLayer *found, const Way *way);
