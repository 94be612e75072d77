/* Rows under a header: finds the header, skips empty rows, and keeps the first rows for detection.
 */
#pragma once

#include "base/parse/column_list.h"
#include "ingest/rows/rows.h"

enum { SAMPLE_ROWS = 2000 };

typedef struct {
    GStrv cells; /* at least as many as the table has columns */
    size_t count;
    int64_t line;
} SampleRow;

typedef struct {
    RowReader *reader;
    GStrv columns; /* distinct, and none is empty */
    int column_count;
    int *
        by_name; /* the columns in an order that does not depend on the file's, for breaking ties */
    const Format *format;
    GArray *sample;    /* of SampleRow */
    unsigned replayed; /* how many of them `table_next` has given */
    int rows_above;    /* titles and comments above the header */
    bool has_header;
    GPtrArray *padded;
    GStrv missing;           /* NULL if there are none */
    double *missing_numbers; /* by those; NaN for a text */
} Table;

/* Opens a file's table once more, from its first row. */
typedef struct {
    Table *(*open)(void *data, GError **error);
    void *data;
    const Source *source;
} TableOpener;

/* May add lines to `notes`. */
Table *table_open(Source *source, const ReadOptions *options, GString *notes, GError **error);
/* Takes the reader, which has its columns' names. */
Table *table_over(RowReader *reader, const Format *format, GError **error);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

/* Before `table_next`: a cell that has one of these values, in any letter case or as the same
 * number, is then empty. */
void table_set_missing(Table *table, GStrv values);

/* From the first row on; `row->cells` is NULL at the end. A row has more cells than the table has
 * columns only if there is text in them. */
gboolean table_next(Table *table, Row *row, GError **error);

/* Before `table_next`, for a table that is only to be looked at: its sample becomes copies of those
 * rows that are `chosen`. */
typedef enum { CHOICE_TAKE, CHOICE_LEAVE, CHOICE_END } RowChoice;
typedef RowChoice RowChooser(const char *const *cells, void *data);
gboolean table_choose_sample(Table *table, RowChooser *choose, void *data, GError **error);

const char *table_cell(const Table *table, unsigned sample_row, int column);

const char *const *table_sample_cells(const Table *table, unsigned sample_row);
/* The sample's first row with text in that column; its first row if there is none. */
const SampleRow *table_example(const Table *table, int column);

/* By name, in any letter case; NO_COLUMN if there is none. */
int table_find(const Table *table, const char *name);
/* The same, but a missing column is a failure that names `flag` and lists the columns. */
gboolean table_require(const Table *table, const char *flag, const char *name, int *column,
                       GError **error);

typedef bool CellTest(const char *cell);
/* The part of the sample's cells with text in them that pass; 0 if there are none. */
double table_share(const Table *table, int column, CellTest *test);
/* The part of the sample's rows that have text in the column. */
double table_fill(const Table *table, int column);
unsigned table_distinct(const Table *table, int column);
