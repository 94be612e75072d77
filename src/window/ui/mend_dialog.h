/* For each name in the data that led to no place, the user picks one of the nearest or types it. */
#pragma once

#include "window/app/app.h"

/* How many the current layer has; 0 also if its file cannot be read again. */
unsigned mend_dialog_count(const App *app);
void mend_dialog_open(App *app);
void mend_dialog_run(App *app);
