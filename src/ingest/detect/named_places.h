/* Tables that say where their rows are by name. */
#pragma once

#include "data/gazetteer/gazetteer.h"
#include "ingest/read/table.h"

/* Whether a column's heading is one under which cities are looked for. */
bool table_may_name_cities(const Table *table);

enum { ANY_LEVEL = -1 };

typedef struct {
    Gazetteer *gazetteer; /* which the search takes */
    bool is_built_in;
    int level;
    const char *column; /* NULL if it is to be looked for */
} PlaceSearch;

/* Gives `*table` the columns longitude and latitude, if one of its columns names places. */
gboolean add_named_places(Table **table, PlaceSearch search, GString *notes, GError **error);
