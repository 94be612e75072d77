/* The dialog about the dataset, the map and the program, with their credits. */
#pragma once

#include "ui/app.h"

void info_run_dialog(App *app);
