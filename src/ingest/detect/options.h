/* What the user says about a file, where detection is not to decide. */
#pragma once

#include "data/query/layer_choices.h"
#include "data/store/writer.h"
#include "ingest/rows/options.h"

typedef enum {
    ROLE_LON,
    ROLE_LAT,
    ROLE_TIME,
    ROLE_UNTIL,
    ROLE_TEXT,
    ROLE_CATEGORY,
    ROLE_WEIGHT,
    ROLE_ID,
    ROLE_COUNT
} Role;

enum { MAX_MISSING_VALUES = 100, MAX_MENDS = 1000 };

/* All strings are owned, and NULL where the user said nothing. */
typedef struct {
    char *name;
    char *columns[ROLE_COUNT]; /* a time may be a list: "date,time" or "year,month,day" */
    GStrv where;               /* conditions */
    GStrv missing;             /* values that stand for none */
    GStrv mends;               /* each NAME=PLACE */
    char *crs, *timezone, *date_format, *encoding, *layer;
    char *track;        /* the column that names a moving thing */
    char *placeholders; /* "keep" */
    char *kind, *place, *places;
    bool is_addition; /* the rows are added to others, and so cannot be of a new kind */
    Seconds window;   /* 0 lets the import choose */
    WriteMode mode;
} ImportOptions;

/* The role's flag, without the dashes. */
const char *role_name(Role role);

/* By the name of its flag; `where`, `missing` and `mend` add to a list. False if there is no such
 * option, or the value makes no sense. */
bool import_options_set(ImportOptions *options, const char *name, const char *value);

/* NAME=VALUE for each that is set, but the dataset's name, as `import_options_set` takes them. */
GStrv import_options_list(const ImportOptions *options);

/* Borrows the options' strings. */
ReadOptions import_read_options(const ImportOptions *options);

ImportOptions import_options_copy(const ImportOptions *options);
void import_options_clear(ImportOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ImportOptions, import_options_clear)

/* All that bears on the points, as one string; empty if the user said nothing. */
char *import_options_text(const ImportOptions *options);
/* The options that a dataset was imported with, from its signature. */
ImportOptions import_options_of(const Dataset *dataset);
