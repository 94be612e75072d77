/* The first rows of a file, and the choice of which column is what. */
#pragma once

#include "window/app/app.h"

void import_dialog_run(App *app);

void import_dialog_run_progress(App *app);
