/* Whether the rows are the fixes of moving things, and which column names those. */
#pragma once

#include "ingest/detect/interpretation.h"

/* `*track` is NO_COLUMN if they are not. The user's column comes first, then the publisher's. */
gboolean detect_track(const Evidence *evidence, int *track, GError **error);
