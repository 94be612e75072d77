/* Tables that say where their rows are by name. */
#pragma once

#include "data/gazetteer/gazetteer.h"
#include "ingest/read/table.h"

typedef struct {
    Gazetteer *gazetteer; /* which the search takes, as it does the next */
    GBytes *areas;        /* of a user's own places; may be NULL */
    PlaceList list;       /* its level is NO_LEVEL if it is to be found */
    const char *column;   /* NULL if it is to be looked for */
    bool is_users_choice; /* that column is, and so no other overrules it */
    GStrv mends;          /* each NAME=PLACE; may be NULL */
} PlaceSearch;

/* Gives `*table` the columns longitude and latitude, if one of its columns names places; and before
 * those, two more if another names where they lead, or the places' names if it has only codes. */
gboolean add_named_places(Table **table, PlaceSearch search, GString *notes, GError **error);
