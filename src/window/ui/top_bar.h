/* The bar at the top of the window. */
#pragma once

#include "window/app/app.h"

#define TOP_BAR_HEIGHT 44.0

void top_bar_run(App *app);
/* Later in the pass, so that an open menu lies over the map. */
void top_bar_run_menus(App *app);
void top_bar_open_menu(App *app, int index);
