/* Which row has which key, in `ids_N`. A key is a row's id, or else a hash of its cells. */
#pragma once

#include "data/store/block_writer.h"

typedef struct RowKeys RowKeys;

/* 0 if there is none, or the dataset has no keys. */
uint32_t row_with_key(Store *store, const Dataset *dataset, const char *key);

/* Creates the table if need be. With `by_content`, a record that has no key is known by its cells.
 */
RowKeys *row_keys_new(sqlite3 *db, const Dataset *dataset, bool by_content, GError **error);
void row_keys_free(RowKeys *keys);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RowKeys, row_keys_free)
/* Whether a record with no key is given one. */
bool row_keys_are_made(const RowKeys *keys);

/* Sets `*row` to the row that has the record's key, or one of its former keys. If none has, the key
 * goes to `record->row`. A key that is made for the record lasts until the next. */
gboolean row_keys_claim(RowKeys *keys, Record *record, uint32_t *row, GError **error);
/* Gives the stored rows the keys of the dataset's present key column. */
gboolean row_keys_renew(RowKeys *keys, Store *store, const Dataset *stored, BlockWriter *blocks,
                        GError **error);
