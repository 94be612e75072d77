/* Which columns go with each other, or with where the rows are. */
#pragma once

#include "ingest/detect/profile.h"

enum { COMPARED_ROWS = 500 };

/* Where the sample's rows lie. */
typedef struct {
    const LonLat *places; /* by row; borrowed */
    int *place_of_row;    /* the first row that has its place; -1 if it has none */
    unsigned place_count;
    unsigned rows[COMPARED_ROWS], neighbours[COMPARED_ROWS],
        pairs; /* some rows, and their nearest */
} Whereabouts;

/* `places` is by row, with NaN for none. */
Whereabouts whereabouts_make(const LonLat *places, unsigned count);
void whereabouts_clear(Whereabouts *whereabouts);

/* The share of each place's further rows that repeat its most usual cell. */
double column_constancy(const Table *table, int column, const Whereabouts *whereabouts);
/* The share of rows that have the same cell as their nearest neighbour, as a district's name does.
 */
double column_locality(const Table *table, int column, const Whereabouts *whereabouts);

/* Whether its numbers follow from where the rows are, as coordinates in any system do. */
bool column_is_coordinate(const Table *table, Profiles *profiles, int column,
                          const Whereabouts *whereabouts);
/* Whether it is a number that is never greater than the other, nor always the same. */
bool column_may_be_part(const Table *table, Profiles *profiles, int part, int whole);
/* Whether the column is the sum of two or more others. */
bool column_is_sum(const Table *table, Profiles *profiles, int column);
