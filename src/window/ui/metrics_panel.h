/* The panel that compares styles: what each would have cost for the last transition, controls to
 * look at one closely, and plots and totals of the session. */
#pragma once

#include "window/app/app.h"

/* Returns the room that it takes. */
Rect metrics_panel_run(App *app, Rect room);
