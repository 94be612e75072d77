/* Before detection, a table is given the shape that detection expects: a row for each value, with
 * coordinates. */
#pragma once

#include "ingest/detect/options.h"
#include "ingest/read/table.h"

/* May replace `*table`, with NULL on a failure. */
gboolean table_shape_complete(Table **table, const char *file_name, const ImportOptions *options,
                              atomic_bool *cancel, GString *notes, GError **error);
