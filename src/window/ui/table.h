/* The table under the map: its tabs and buttons, around the grid. */
#pragma once

#include "window/app/app.h"

typedef struct TablePanel TablePanel;

TablePanel *table_panel_new(void);
void table_panel_free(TablePanel *panel);

/* Of that much room; 0 while it is closed. */
double table_panel_height(const App *app, double room);
void table_panel_update(App *app);
void table_panel_run(App *app, Rect room);

void table_dialog_run(App *app);
void table_run_progress(App *app);
