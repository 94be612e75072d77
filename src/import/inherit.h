/* What was chosen for a dataset's stored rows holds for those that are appended. */
#pragma once

#include "detect/mapping.h"
#include "detect/options.h"

/* Fills in what the user has not said, as far as the table has the columns. */
void inherit_columns(ImportOptions *options, const Dataset *stored, const Table *table,
                     bool is_feed);
/* After detection. `given` is what the user has said. */
void inherit_reading(Mapping *mapping, const ImportOptions *given, const Dataset *stored,
                     const Table *table);
