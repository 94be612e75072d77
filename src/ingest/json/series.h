/* Lists that run side by side in one record, each with an item for every row: a table's columns,
 * or a line's vertices and their times. */
#pragma once

#include "ingest/json/keys.h"
#include "ingest/json/tree.h"

typedef struct {
    char *path;
    GPtrArray *items; /* of JsonNode; NULL where a row has none */
} SeriesColumn;

typedef struct {
    size_t count;
    GArray *columns;     /* of SeriesColumn */
    GPtrArray *vertices; /* NULL unless it is a line */
    GPtrArray *times;    /* of the vertices; NULL if each has its own, as its fourth number */
} Series;

/* NULL if the record has none. Marks their nodes as making rows. Only in a record that `is_lone` in
 * its file may the columns be objects, whose keys name the rows. */
Series *series_find(const JsonTree *tree, JsonNode *record, Keys *keys, bool is_lone);
void series_free(Series *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Series, series_free)
/* Of a vertex; empty if it has none. */
const char *series_time(const Series *series, const JsonTree *tree, size_t index);
