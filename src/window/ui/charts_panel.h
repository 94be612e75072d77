/* The panel of linked charts, beside the map. */
#pragma once

#include "window/app/app.h"

#define CHARTS_WIDTH 316.0

typedef struct ChartsPanel ChartsPanel;

ChartsPanel *charts_panel_new(void);
void charts_panel_free(ChartsPanel *panel);

/* Opens the panel, with the chart of this field in view. */
void charts_panel_show(App *app, int field);

void charts_panel_run(App *app, Rect room);
/* Later in the pass, so that an open menu lies over all else. */
void charts_panel_run_menu(App *app);
