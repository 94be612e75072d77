/* One plan as a strip of stills, to explain a style. */
#pragma once

#include "draw/paint/display_list.h"
#include "labeling/transition/plan.h"

/* Begins the list. `frame` is the size of the plan's view. Returns the strip's. */
Size paint_plan_stills(DisplayList *list, const Theme *theme, const Plan *plan, Size frame);
