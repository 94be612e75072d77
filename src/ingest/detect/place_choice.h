/* Which of a table's columns name its places, and in which list those are. */
#pragma once

#include "data/gazetteer/gazetteer.h"
#include "ingest/read/table.h"

/* Each is NO_COLUMN if there is none. */
typedef struct {
    int name, region, country;
    int second; /* that says the same in another way, as a code does beside a name */
} PlaceColumns;

typedef struct {
    PlaceList list;
    PlaceColumns place, destination; /* the second is of a table of flows */
    char usual_country[3];           /* that nearly all its cities are in; or empty */
    int districts;                   /* a column of finer places, for which there is no list */
    bool lacks_names; /* its columns have only codes, which a reader would not know */
} PlaceChoice;

/* `column` is NO_COLUMN, and the list's level NO_LEVEL, where they are to be found. False if no
 * column names places. */
bool place_choice_make(Gazetteer *gazetteer, const Table *table, int column, PlaceList list,
                       PlaceChoice *choice);

PlaceName place_name_in(PlaceColumns columns, int column, const char *const *cells);
/* NULL if they have none. */
const Place *namesakes_shared(const Namesakes *a, const Namesakes *b);
