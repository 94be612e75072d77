/* The ways that moving things have come, and the whole route of the chosen one. */
#pragma once

#include "draw/paint/display_list.h"
#include "model/scene/player.h"

void paint_trails(DisplayList *list, MapMoment moment, Pixel origin);
