/* Whether the rows are the fixes of moving things, and which column names those. */
#pragma once

#include "detect/mapping.h"

/* NO_COLUMN for events. */
int find_track_column(const Mapping *mapping, const Table *table);
