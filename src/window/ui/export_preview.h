/* The export dialog's preview, in which the map can be moved and zoomed. */
#pragma once

#include "window/app/app.h"

void export_preview_run(App *app, Rect room);
