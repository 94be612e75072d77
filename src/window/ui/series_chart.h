/* A small chart of one place's readings. A click or a drag on it sets the time. */
#pragma once

#include "window/app/app.h"

/* `series` is of SeriesPoint, or NULL while it is being read. */
void series_chart_run(App *app, Panel *panel, const GArray *series);
