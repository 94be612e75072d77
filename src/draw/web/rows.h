/* A page's marks or shapes, each with the period in which it is there. */
#pragma once

#include "base/timestamp.h"

#include <glib.h>
#include <jansson.h>

/* Every row starts with this, and has nothing else but doubles. */
typedef struct {
    double from, length; /* in seconds; a length of 0 has no end */
    double depth;        /* higher ones are drawn later */
} WebRow;

typedef struct {
    const char *name;
    size_t offset;
    bool is_running; /* written as the difference from the row before */
} WebColumn;

typedef struct {
    GArray *rows;
    GHashTable *latest; /* by a hash of all but the period, a row's index plus one */
} WebRows;

WebRows web_rows_make(size_t row_size);
void web_rows_clear(WebRows *rows);

/* With an end of STILL_GOING, it has none. */
WebRow web_row(TimeSpan period, double depth);
/* One that goes on where an equal one ends only makes that longer. */
void web_rows_add(WebRows *rows, const WebRow *row);
/* From the bottom up, as an object of columns. The list of those ends with one that has no name. */
json_t *web_rows_json(WebRows *rows, const WebColumn *columns);
