/* What a participant sees: the map, and a bar under it that says what to do. */
#pragma once

#include "draw/map/backdrop.h"
#include "window/trial/sitting.h"
#include "window/widgets/gui.h"

#define TRIAL_BAR_PX 64

/* One pass of the interface. Returns whether the participant has closed it. */
bool trial_panel_run(Gui *gui, Sitting *sitting, Backdrop *backdrop);
