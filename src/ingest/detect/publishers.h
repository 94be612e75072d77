/* Publishers' own formats, whose columns need no guessing. */
#pragma once

#include "ingest/detect/options.h"
#include "ingest/read/table.h"

/* Names, in `options`, the columns that the user has not, and sets `*track` if it is known. Returns
 * the window that suits the data, or 0. */
Seconds publisher_fill_options(const Table *table, ImportOptions *options, int *track);
