/* Adds rows to a dataset's blocks, and revises them. A revision writes only the block that it is
 * in, and notes in `revised_N` when that was, so that a window need not read the others again.
 *
 * A few rows make a small block of their own. Such blocks are the tail: each takes in the one
 * before it once it is half as large, so an append repacks few rows, and small blocks never pile
 * up. */
#pragma once

#include "data/store/reader.h"

typedef struct BlockWriter BlockWriter;

/* Creates the table if need be. The dataset has `rows` already. */
BlockWriter *block_writer_new(Store *store, sqlite3 *db, const Dataset *dataset, int64_t rows,
                              GError **error);
void block_writer_free(BlockWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlockWriter, block_writer_free)

gboolean block_writer_add(BlockWriter *writer, const Record *record, GError **error);
/* So many rows, from `block_pack`. */
gboolean block_writer_add_packed(BlockWriter *writer, GBytes *block, size_t count, GError **error);
gboolean block_writer_flush(BlockWriter *writer, GError **error);

/* Writes the records of a block, from `records_of_block`, in its place. */
gboolean block_writer_replace(BlockWriter *writer, const GPtrArray *records, GError **error);

/* Told of each row that is about to change. */
typedef gboolean RevisionListener(const Record *old, void *data, GError **error);
/* `records` are in the order of their rows. */
gboolean block_writer_revise(BlockWriter *writer, const GPtrArray *records, RevisionListener *tell,
                             void *data, GError **error);
