/* The chips that keep a map's filters in sight, and remove them. */
#pragma once

#include "window/app/app.h"

/* On that map, from the top left of `room` on. */
void chips_run(App *app, Pane *pane, Rect room);
