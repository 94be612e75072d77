/* The dialog about the dataset, the map and the program, with their credits. */
#pragma once

#include "window/app/app.h"

void info_run_dialog(App *app);
