/* The tables that each dataset has of its own, such as `blocks_7` for the one with the id 7. */
#pragma once

#include "data/store/sql.h"

typedef enum {
    TABLE_BLOCKS,  /* see block.h */
    TABLE_REVISED, /* block_writer.h */
    TABLE_RULES,   /* rules_table.h */
    TABLE_IDS,     /* keys.h */
    TABLE_PACKED,  /* chunks.h, as is the next */
    TABLE_BOXES,
    TABLE_THINGS, /* track_writer.h, as are the next two */
    TABLE_PIECES,
    TABLE_REACHES,
    TABLE_COUNT
} DatasetTable;

/* Unless it is there. */
gboolean table_create(sqlite3 *db, DatasetTable table, int64_t id, GError **error);
gboolean tables_drop(sqlite3 *db, int64_t id, GError **error);
/* From the database that is attached as `source`. */
gboolean tables_copy(sqlite3 *db, int64_t source_id, int64_t id, GError **error);
