/* The German accident atlas (Unfallatlas), whose columns are codes and whose days are withheld. */
#pragma once

#include "base/parse/row_rules.h"
#include "ingest/detect/options.h"
#include "ingest/read/table.h"

typedef struct Atlas {
    int year, month, hour, weekday, severity, type, street;
    bool gives_time, gives_text, gives_category; /* false where the user named a column */
} Atlas;

/* NULL for any other table. Adds lines to `notes`. Free with g_free. */
Atlas *atlas_recognize(const Table *table, const ImportOptions *options, GString *notes);

/* The record has its place already. False if the row has no valid year and month. */
bool atlas_read_time(const Atlas *atlas, const char *const *cells, Record *record);
/* Those that it makes up. */
TimeParts atlas_withheld_parts(const Atlas *atlas);
Symbol atlas_read_symbol(const Atlas *atlas, const char *const *cells);
void atlas_add_rules(const Atlas *atlas, RowRules *rules);

/* A week of relevance, square labels, and the legend in order of severity. */
void atlas_style_dataset(const Atlas *atlas, Dataset *dataset);
