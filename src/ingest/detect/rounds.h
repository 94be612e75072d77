/* The first rows of a table in order of time may be just one round of its many stations, which
 * shows no rhythm. */
#pragma once

#include "ingest/detect/mapping.h"

/* In that case, sets `*rounds` to a table whose sample has several rounds of some of the places;
 * otherwise to NULL. The mapping must have the place and the time. */
gboolean rounds_find(const Mapping *mapping, const Table *table, TableOpener opener, Table **rounds,
                     GError **error);
