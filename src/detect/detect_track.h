/* Whether the rows are the fixes of moving things, and which column names those. */
#pragma once

#include "detect/mapping.h"

/* Sets the mapping's `track`, which is NO_COLUMN for events. It may have the publisher's already.
 */
gboolean detect_track(Mapping *mapping, const Table *table, const ImportOptions *options,
                      GError **error);
