/* A progress bar on a terminal, for work that turns out to take a while. While it lives, Ctrl+C
 * asks the work to stop, so that it can take its temporary files with it. */
#pragma once

#include "ingest/import/import.h"

typedef struct ProgressBar ProgressBar;

/* One at a time. */
ProgressBar *progress_bar_new(const char *title, ImportProgress *progress);
void progress_bar_free(ProgressBar *bar);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ProgressBar, progress_bar_free)
