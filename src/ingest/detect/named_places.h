/* Tables that say where their rows are by name. */
#pragma once

#include "data/gazetteer/gazetteer.h"
#include "ingest/read/table.h"

/* Whether a column's heading is one under which cities are looked for. */
bool table_may_name_cities(const Table *table);

/* Gives `*table` the columns longitude and latitude, if one of its columns names places. `column`
 * may be NULL, and is then looked for. Takes the gazetteer. */
gboolean add_named_places(Table **table, Gazetteer *gazetteer, bool is_built_in, const char *column,
                          GString *notes, GError **error);
