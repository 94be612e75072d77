/* Which column is what, and how its cells are to be read. Columns are NO_COLUMN where unused. */
#pragma once

#include "detect/options.h"
#include "parse/time_text.h"
#include "read/geometry.h"
#include "read/table.h"

typedef enum {
    PART_YEAR,
    PART_MONTH,
    PART_DAY,
    PART_HOUR,
    PART_MINUTE,
    PART_SECOND,
    PART_COUNT
} TimePart;

typedef struct {
    int date; /* may hold the time of day too */
    int clock;
    int clock_digits;
    int parts[PART_COUNT]; /* instead of `date` */
    TimeFormat format;
} TimeColumns;

typedef struct {
    int lon, lat;           /* the same column if it holds both */
    bool lon_first;         /* in such a column */
    Projection *projection; /* NULL for degrees */
    TimeColumns time, until;
    GTimeZone *zone; /* NULL for UTC */
    int text, category, weight, id, symbol;
    char weight_mark;
    double least_weight;   /* for rows whose own is missing or not positive */
    GHashTable *spellings; /* from a simplified category to its usual spelling */
    bool is_export;        /* the file is one of our own */
    bool has_guarded_text; /* and a table, in which text that looks like a formula is marked */
    struct Atlas *atlas;   /* NULL unless it is the German accident atlas */
    bool unsure;           /* a guess rests on values alone */
} Mapping;

void mapping_clear(Mapping *mapping);

/* The role's columns, as its flag would name them; NULL if it has none. */
char *mapping_describe(const Mapping *mapping, const Table *table, Role role);

bool mapping_uses(const Mapping *mapping, int column);
bool time_columns_used(const TimeColumns *columns);
bool role_is_off(const Table *table, const ImportOptions *options, Role role);
