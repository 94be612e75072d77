/* A file as rows of text cells, whatever its format. */
#pragma once

#include "base/geo/world.h"
#include "base/parse/time_text.h"
#include "ingest/rows/geometry.h"
#include "ingest/rows/options.h"
#include "ingest/unpack/source.h"

typedef struct {
    const char **cells; /* UTF-8, trimmed; valid until the next row is read */
    size_t count;
    int64_t line; /* or the number of the row or feature */
} Row;

/* Columns that a reader adds: where records keep their times under several keys, where the file has
 * one for all, and where a line's vertices are the rows. */
#define ROW_TIME_COLUMN "row time"
#define ROW_END_COLUMN "row end"
#define FILE_TIME_COLUMN "file time"
#define LINE_COLUMN "line number"
/* Where rows are placed by a code. */
#define PLACE_NAME_COLUMN "place name"

/* What a file says of being one page of a longer list. */
typedef struct {
    bool has_more;
    char *next;      /* the address of the next page; NULL if it gives none */
    int64_t total;   /* of the whole list; 0 if it does not say */
    int64_t records; /* in this file */
} Paging;

/* Of rows that are placed by name, once the reader has described them. */
typedef struct {
    int64_t rows_of_sums; /* of several countries, which no map misses */
    char *unfound_names;  /* as a dataset keeps them */
    const char *caveat;   /* for the map; may be NULL */
} PlacingOutcome;

typedef struct RowReader RowReader;

/* The first member of each format's own reader. */
struct RowReader {
    /* Sets `row->cells` to NULL at the end. */
    gboolean (*next)(RowReader *reader, Row *row, GError **error);
    void (*close)(RowReader *reader);
    /* After the last row, adds what there is to say of the rows. May be NULL. */
    void (*describe)(RowReader *reader, GString *notes);
    bool was_wide;         /* its last three columns are made: a place's name, a date and a value */
    DayOrder header_order; /* in which its dates were written */
    const char *placed_among; /* where the rows were placed by name: the list that has them */
    int place_column; /* with that: the column of names; NO_COLUMN if rows have their own polygons
                       */
    const PlacingOutcome *placing; /* NULL unless they were placed by name */
    GBytes *own_names, *own_areas; /* if the list is the user's, and has polygons; borrowed */
    const char *line_word;         /* what `line` counts */
    GStrv columns;                 /* NULL if the header is among the rows */
    bool has_geometry;             /* the last two cells are its longitude and latitude */
    bool splits_at_separators;     /* so a stray one shifts the cells after it */
    double progress;               /* 0 to 1 */
    bool pairs_lon_first; /* as in JSON, two coordinates in one cell start with the longitude */
    Paging paging;
    char *id_column;  /* that has the records' ids; NULL if none does */
    bool declares_id; /* the file calls that its key, so it needs no checking */
    int64_t shapes;   /* lines and polygons so far, each reduced to a point on it */
};

/* May add lines to `notes`. */
typedef RowReader *ReaderOpener(Source *source, const ReadOptions *options, GString *notes,
                                GError **error);

/* Collects one row's cells, trimmed, composed (NFC), and without NULs or no-break spaces. */
typedef struct {
    GString *bytes;
    size_t count;
    GPtrArray *cells;
} RowBuilder;

RowBuilder row_builder_make(void);
void row_builder_clear(RowBuilder *builder);
void row_builder_reset(RowBuilder *builder);
void row_builder_add(RowBuilder *builder, const char *text, size_t length);

/* Two cells, in degrees. Both `place` and its `system` may be NULL. */
void row_builder_add_place(RowBuilder *builder, const LonLat *place, CoordinateSystem *system);
Row row_builder_finish(RowBuilder *builder, int64_t line);
