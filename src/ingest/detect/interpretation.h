/* One whole way to read a table as a map, and the evidence by which such ways are weighed. */
#pragma once

#include "ingest/detect/mapping.h"
#include "ingest/detect/relations.h"

/* The mapping has the place and the time. */
typedef struct {
    const Mapping *mapping;
    const Table *table;
    const ImportOptions *options;
    Profiles *profiles;
    Whereabouts whereabouts;
} Evidence;

/* Columns are NO_COLUMN where unused. */
typedef struct {
    TableKind kind;
    double merit;
    int track, quantity;
    Seconds rhythm; /* of readings; 0 if they have none */
    int weight, category, text;
    bool is_rate; /* the weight is a level, not a total, and is the colour too */
} Interpretation;

/* Any table can be read as events. */
#define MERIT_OF_EVENTS 0.5

/* How well a column suits one role, given the others so far; 0 if not at all. */
typedef double Scorer(const Evidence *evidence, const Interpretation *so_far, int column);

/* A column that scores less is only suggested. */
#define CONVINCING 0.5

/* The columns that score, best first, of those that have no role yet. Returns how many. */
int rank_columns(const Evidence *evidence, const Interpretation *so_far, Scorer *scorer,
                 int *columns, int most);
/* NO_COLUMN if none is convincing. */
int best_column(const Evidence *evidence, const Interpretation *so_far, Scorer *scorer);

/* Such as a month or a weekday, which says nothing that the timeline does not. */
bool column_is_part_of_date(const Evidence *evidence, int column);

/* Whether the rows' values say how much there is at each place, rather than what happened there. */
bool describes_places(const Evidence *evidence, const Interpretation *interpretation);
