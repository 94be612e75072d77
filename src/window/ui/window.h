/* The window and its event loop. */
#pragma once

#include "window/app/options.h"

/* Returns when the window is closed. */
gboolean window_run(const WindowOptions *options, GError **error);
