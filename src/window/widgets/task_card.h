/* A card for work that goes on in the background, with its progress and a way to cancel it. */
#pragma once

#include "window/widgets/gui.h"

/* Cards stack by `slot`. Returns whether the user cancelled. */
bool task_card(Gui *gui, int slot, const char *title, double done);
