/* The lines of a layer of trips: how wide they are, and which come and go. */
#pragma once

#include "model/scene/step.h"

/* `before` may be NULL. The scale also serves a way of the weight `beside`, which may be 0. */
void ways_compare(SceneStep *step, StepLayer *found, const StepLayer *before, double beside);
/* 0 if there is none. `ways` may be NULL. */
double ways_heaviest(const GArray *ways);

double way_width_px(const StepLayer *found, double weight);
