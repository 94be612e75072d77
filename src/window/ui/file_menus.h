/* The File and Edit menus, and their keys. */
#pragma once

#include "window/app/app.h"

void file_menu_fill(App *app, Panel *menu);
void edit_menu_fill(App *app, Panel *menu);
void file_keys_run(App *app);
