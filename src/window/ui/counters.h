/* The panel that says how many labels a map has and what they cost, with the slider for their
 * amount.
 */
#pragma once

#include "window/app/app.h"

/* Returns the room that it takes. */
Rect counters_run(App *app, Pane *pane);
