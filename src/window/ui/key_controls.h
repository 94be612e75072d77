/* The controls that give the entries of the current layer's legend other colours and words. */
#pragma once

#include "window/app/app.h"

void key_controls_run(App *app, Panel *panel);
