/* Which column is what, and how its cells are to be read. Columns are NO_COLUMN where unused. */
#pragma once

#include "base/parse/row_rules.h"
#include "base/parse/time_text.h"
#include "data/query/suggestions.h"
#include "ingest/detect/options.h"
#include "ingest/detect/time_columns.h"
#include "ingest/read/table.h"
#include "ingest/rows/geometry.h"

typedef struct {
    int lon, lat;             /* the same column if it holds both */
    bool lon_first;           /* in such a column */
    CoordinateSystem *system; /* NULL for degrees */
    bool has_zone_prefix;     /* the millions of an easting are its UTM zone; `system` is zone 32's
                               */
    double degree;            /* how many of the file's units make one */
    TimeColumns time, until;
    TimeColumns fallback;  /* for rows that lack `time` */
    bool open_ends;        /* an empty end means that it is still going */
    bool ends_include_day; /* also those that are written with the time 00:00 */
    int zone_column;
    char *shown_zone; /* the one that the rows name, where they agree; or NULL */
    GTimeZone *zone;  /* NULL for UTC */
    RowRules rules;   /* for the text, the category and the weight */
    int text, id, symbol, track;
    TableKind kind;
    int end_lon, end_lat; /* of trips */
    int quantity, unit;   /* of readings: the columns that say what was measured, and in what */
    bool is_rate;         /* the weight is a level, not a total */
    bool has_odd_zeros;   /* in the weight, and they may stand for no value */
    DotsKind dots;
    Suggestions suggestions;
    int former_ids;      /* a column that lists all ids that the row has had */
    int unstable_id;     /* one whose ids tell nothing, and are not kept */
    char *text_source;   /* as --text would give it; NULL if there is no text */
    bool is_export;      /* the file is one of our own */
    struct Atlas *atlas; /* NULL unless it is the German accident atlas */
    Seconds window;      /* that suits the publisher's data; 0 if none is known */
    bool unsure;         /* a guess rests on values alone */
} Mapping;

void mapping_clear(Mapping *mapping);

/* Of the table's sample, by row; NaN for a row that has none. Free with g_free. */
LonLat *mapping_sample_places(const Mapping *mapping, const Table *table);

/* The role's columns, as its flag would name them; NULL if it has none. */
char *mapping_describe(const Mapping *mapping, const Table *table, Role role);

bool mapping_uses(const Mapping *mapping, int column);
bool role_is_off(const Table *table, const ImportOptions *options, Role role);

typedef enum {
    PLACE_READ,
    PLACE_OF_SHAPE,
    PLACE_MISSING,
    PLACE_UNREADABLE,
    PLACE_OFF_THE_EARTH
} PlaceOutcome;

/* `*bad_cell` is set to the one at fault, if there is one. */
PlaceOutcome mapping_read_place(const Mapping *mapping, const char *const *cells, LonLat *place,
                                const char **bad_cell);
