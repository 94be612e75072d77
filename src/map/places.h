/* Quiet names of countries and cities, for the built-in map. */
#pragma once

#include "geo/viewport.h"
#include "paint/display_list.h"
#include "scene/player.h"
#include "transition/plan.h"

/* A name fades where one of the `labels` lies on it. */
void paint_places(DisplayList *list, MapMoment moment, Pixel origin, const LabelSample *labels,
                  size_t label_count);
