/* A small window for work that must be done before the map's can open. Started from a file manager,
 * the program has no terminal to show it in. */
#pragma once

#include "draw/paint/theme.h"
#include "ingest/import/request.h"

typedef struct {
    const char *title;
    ImportProgress *progress; /* which the user may cancel */
    const Theme *theme;
    double scale; /* 0 for the desktop's */
} ProgressWindow;

/* Does the work on another thread, and returns its result. The window opens only if that takes a
 * while, and there is a display. */
void *progress_window_run(const ProgressWindow *options, GThreadFunc work, void *data);
