/* A figure's key: the legend's rows, set along lines like words. */
#pragma once

#include "draw/map/legend.h"

/* From the corner of `room`, whose height is what it should keep to. Where it would not, it leaves
 * out all but the layers' names and colours. Returns its height. */
double paint_figure_key(DisplayList *list, const SceneStep *step, const LegendPlan *plan,
                        Rect room);

/* The legend's rows, in the order of that key. */
Legend figure_legend(DisplayList *list, const SceneStep *step, const LegendPlan *plan);
