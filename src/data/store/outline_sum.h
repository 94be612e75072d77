/* A checksum over those of a dataset's BLOBs that SQLite writes or that have none of their own: the
 * nodes of its R*Trees, and the names of its columns. */
#pragma once

#include "data/store/dataset.h"
#include "data/store/sql.h"

/* Within the transaction that has saved the dataset. */
gboolean outline_sum_save(sqlite3 *db, const Dataset *dataset, GError **error);
/* It passes if an earlier version, which keeps no sum, has written the dataset last. */
gboolean outline_sum_check(sqlite3 *db, const Dataset *dataset, GError **error);
