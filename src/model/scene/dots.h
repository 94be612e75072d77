/* From the points that a step has found to its dots. */
#pragma once

#include "model/scene/step.h"

/* Makes a dot for each time that a point is in the box, as the world repeats. `last` may be NULL.
 */
void dots_place(SceneStep *step, const SceneStep *last);
/* Works out which come and go, and the order in which they are drawn. */
void dots_compare(SceneStep *step, const SceneStep *last);

/* Higher for one that is drawn later. Layer by layer, small dots lie on large ones, and rare
 * colours on common ones; but on one spot, the colour that most of its rows have is on top. */
unsigned dot_depth(const SceneStep *step, const Dot *dot);

/* Adds the points in view that density stands for. */
void dots_tally_density(const SceneStep *step, Tally *tally);
/* Roughly, in square pixels. A point that density stands for has one, as has a part of a trail. */
double dots_area_under(const SceneStep *step, Rect rect);
/* The points in view whose centres lie under the label of another place. */
int64_t dots_count_hidden(const SceneStep *step);
