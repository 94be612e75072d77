/* From formats 1 and 2, which kept each row as a row of `rows_N`, and `chunks_N` unpacked. */
#pragma once

#include "data/store/sql.h"

/* Within the caller's transaction on `to`, which has the catalog's tables. That is either `from`
 * itself, or an otherwise empty database, which then gets a copy of all the rest too. `progress`
 * may be NULL. */
gboolean migrate_datasets(sqlite3 *from, sqlite3 *to, _Atomic double *progress, GError **error);
