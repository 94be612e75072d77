/* The top of the layer panel: the map's layers, to choose, hide, reorder, remove and add to. */
#pragma once

#include "window/app/app.h"
#include "window/widgets/panel.h"

void layer_list_run(App *app, Panel *panel);
void layer_list_run_menu(App *app);
