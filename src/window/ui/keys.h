/* The keyboard's shortcuts, and the dialog that lists them. */
#pragma once

#include "window/app/app.h"

/* Last in the pass: it gets the events that no widget took. */
void keys_run(App *app);
void keys_run_dialog(App *app);
