/* What floats on the maps: zoom buttons, counters, legend, credits, the side panel and messages. */
#pragma once

#include "window/app/app.h"

/* `area` is that of all maps together. */
void overlays_run(App *app, Rect area);
/* Last in the pass, so that nothing hides it. */
void overlays_run_notice(App *app, Rect area);
