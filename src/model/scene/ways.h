/* The lines of a layer of trips: how wide they are, and which come and go. */
#pragma once

#include "model/scene/step.h"

/* `before` may be NULL. */
void ways_compare(SceneStep *step, StepLayer *found, const StepLayer *before);

double way_width_px(const StepLayer *found, double weight);
