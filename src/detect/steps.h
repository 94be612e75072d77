/* The steps of `mapping_detect`. Each may add lines to `notes`. */
#pragma once

#include "detect/mapping.h"

gboolean detect_place(Mapping *mapping, const Table *table, const ImportOptions *options,
                      GString *notes, GError **error);

gboolean detect_times(Mapping *mapping, const Table *table, const ImportOptions *options,
                      GString *notes, GError **error);

gboolean detect_content(Mapping *mapping, const Table *table, const ImportOptions *options,
                        GError **error);
