/* The conditions of --where. A row must meet them all. */
#pragma once

#include "read/table.h"

typedef GArray Filter;

/* Each condition is COLUMN=VALUE[,VALUE…]; `conditions` may be NULL. */
Filter *filter_new(const Table *table, GStrv conditions, GError **error);

/* Text matches in any letter case, and numbers by their value. */
bool filter_accepts(const Filter *filter, const Row *row);
