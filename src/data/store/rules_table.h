/* The rules by which a dataset's rows get their text, category and weight, in `rules_N`. They are
 * numbered from 1, and never changed: an append that needs others adds its own. */
#pragma once

#include "base/parse/row_rules.h"
#include "data/store/dataset.h"
#include "data/store/sql.h"

/* Creates the table if need be. 0 if it is empty. */
gboolean rules_table_last(sqlite3 *db, const Dataset *dataset, uint32_t *number, GError **error);
/* `places` says where each of the rules' columns is among the dataset's. */
gboolean rules_table_add(sqlite3 *db, const Dataset *dataset, uint32_t number,
                         const RowRules *rules, const int *places, GError **error);
/* They need clearing even after a failure. */
gboolean rules_table_read(sqlite3 *db, const Dataset *dataset, uint32_t number, RowRules *rules,
                          GError **error);
