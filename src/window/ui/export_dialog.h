/* The dialog that exports a picture, a film or a script, and its progress. */
#pragma once

#include "window/app/app.h"

void export_dialog_run(App *app);
void export_dialog_run_progress(App *app);
