/* How a column's cells become numbers and weights. The import learns it from the first rows and a
 * layer from all of them; both then go the same way. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define MIN_WEIGHT 1e-15
#define MAX_WEIGHT 1e15

enum { MAX_MARKERS = 4 };

typedef struct {
    char mark;                   /* the decimal one, where 1,234 could be either */
    double low, high;            /* of the real values; both 0 if there are none */
    double markers[MAX_MARKERS]; /* such as -9999, which it writes for no value */
    int marker_count;
    double least_weight; /* the least positive value, and at most 1 */
} NumberColumn;

/* `usual_mark` holds unless a cell shows another. `numbers` gets what each cell says, markers
 * included, or NaN. */
NumberColumn number_column_learn(const char *const *cells, size_t count, char usual_mark,
                                 double *numbers);

/* The steps of that, for cells that are not all at hand as texts. Only so many show the mark. */
enum { CELLS_THAT_SHOW_THE_MARK = 20000 };
char mark_shown_by(const char *const *cells, size_t count, char usual_mark);
double number_in_cell(const char *cell, char mark);
NumberColumn number_column_of(const double *numbers, size_t count, char mark);

/* NaN for a marker. */
double number_column_value(const NumberColumn *column, double number);
/* Also for a long marker that the column was not learnt with. */
double number_column_meant(const NumberColumn *column, double number);
/* Also for a cell that is no number. */
double number_column_read(const NumberColumn *column, const char *cell);
/* A value that is missing or not positive has the least weight. */
double number_column_weight(const NumberColumn *column, double value);
