/* Puts the window's parts together: their life, their update, and one pass over them all. */
#pragma once

#include "window/app/app.h"

/* Takes the settings. The size is the window's. */
App *app_new(const WindowOptions *options, Preferences *preferences, Size size, double scale,
             Wake *wake, GError **error);
/* Saves the settings. */
void app_free(App *app);

/* Handles one event. Without `drawing`, the display list is left without the maps. */
void app_pass(App *app, GuiEvent event, bool drawing, double now_ms);
