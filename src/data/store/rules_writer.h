/* Says by which rules the rows that are being written are read again. Where the dataset's last
 * rules give the same, as they do for most batches of a feed, no new ones are kept. */
#pragma once

#include "data/store/dataset.h"
#include "data/store/record.h"
#include "data/store/sql.h"

typedef struct RulesWriter RulesWriter;

/* `places` says where each of the rules' columns is among the dataset's. All must outlive it. */
RulesWriter *rules_writer_new(sqlite3 *db, const Dataset *dataset, const RowRules *rules,
                              const int *places, GError **error);
void rules_writer_free(RulesWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RulesWriter, rules_writer_free)

/* The number that the new rules get. Safe to call from any thread. */
uint32_t rules_writer_own_number(const RulesWriter *writer);
/* Gives the record a number unless it has one, and keeps the rules that it needs. Its fields are in
 * the order of the dataset's columns. */
gboolean rules_writer_note(RulesWriter *writer, Record *record, GError **error);
