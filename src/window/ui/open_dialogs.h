/* Typing an address, saying what is to become of a dropped file, and finding a script's data. */
#pragma once

#include "window/app/app.h"

void address_dialog_open(App *app);
void address_dialog_run(App *app);
void dropped_dialog_run(App *app);
void missing_dialog_run(App *app);
/* Alerts if it cannot start. */
void follow_from_window(App *app, const char *source, const char *name, bool adds_layer);
