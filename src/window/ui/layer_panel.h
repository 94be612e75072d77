/* The panel that sets a layer's text, colour, size and filters. The map answers at once. */
#pragma once

#include "window/app/app.h"

typedef struct LayerPanel LayerPanel;

LayerPanel *layer_panel_new(const App *app);
void layer_panel_free(LayerPanel *panel);

/* Returns the room that it takes. */
Rect layer_panel_run(App *app, Rect room);
/* Later in the pass, so that an open menu lies over all else. */
void layer_panel_run_menus(App *app);
