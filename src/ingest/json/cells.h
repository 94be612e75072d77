/* A record's values as cells. Nested keys become columns with dots, and lists are shown as JSON. */
#pragma once

#include "ingest/json/tree.h"
#include "ingest/rows/spool.h"

typedef struct {
    Spool *spool;
    const JsonTree *tree;
    GString *path, *text;
    bool has_own_id; /* among the properties, since this was last cleared */
} Cells;

void cells_set(Cells *cells, const char *path, JsonNode *value);
/* All but a feature's type, id and geometry, and the lists that make rows. */
void cells_set_record(Cells *cells, JsonNode *record);
/* Of a record that is around `inner`. A key that both have gets "parent." before it. */
void cells_set_outer(Cells *cells, JsonNode *record, JsonNode *inner);
/* Of a record that is a list. With no names, the header is among the rows. */
void cells_set_items(Cells *cells, JsonNode *record, const GPtrArray *names);
