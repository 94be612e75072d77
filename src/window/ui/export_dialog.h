/* The dialog that saves a picture or a film, and its progress. */
#pragma once

#include "window/app/app.h"

void export_dialog_run(App *app);
void export_dialog_run_progress(App *app);
