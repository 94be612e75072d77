/* Before detection, a table is given the shape that detection expects: a row for each value, with
 * coordinates. */
#pragma once

#include "ingest/detect/options.h"
#include "ingest/read/table.h"

typedef struct {
    const char *file_name;
    const ImportOptions *options;
    const Dataset *appended_to;  /* whose shape the rows must have; may be NULL */
    const OwnPlaces *own_places; /* in the place of --places; may be NULL */
    atomic_bool *cancel;
} Shaping;

/* May replace `*table`, with NULL on a failure. */
gboolean table_shape_complete(Table **table, const Shaping *shaping, GString *notes,
                              GError **error);
