#include "data/store/rules_writer.h"

#include "data/store/rules_table.h"

struct RulesWriter {
    sqlite3 *db;
    const Dataset *dataset;
    const RowRules *own;
    const int *places;
    bool is_own_kept;
    uint32_t last_number; /* 0 if the dataset has no rules yet */
    RowRules last;
    GString *text;
};

RulesWriter *rules_writer_new(sqlite3 *db, const Dataset *dataset, const RowRules *rules,
                              const int *places, GError **error)
{
    g_autoptr(RulesWriter) writer = g_new(RulesWriter, 1);
    *writer = (RulesWriter){db, dataset, rules, places, .text = g_string_new(NULL)};
    return rules_table_last(db, dataset, &writer->last_number, error) &&
                   (writer->last_number == 0 ||
                    rules_table_read(db, dataset, writer->last_number, &writer->last, error))
               ? g_steal_pointer(&writer)
               : NULL;
}

void rules_writer_free(RulesWriter *writer)
{
    row_rules_clear(&writer->last);
    g_string_free(writer->text, TRUE);
    g_free(writer);
}

uint32_t rules_writer_own_number(const RulesWriter *writer)
{
    return writer->last_number + 1;
}

static bool last_give_the_same(RulesWriter *writer, const Record *record)
{
    Record by_last = *record;
    record_apply_rules(&by_last, &writer->last, writer->text);
    return records_are_alike(&by_last, record);
}

gboolean rules_writer_note(RulesWriter *writer, Record *record, GError **error)
{
    if (!record->rules && !writer->is_own_kept && writer->last_number > 0 &&
        last_give_the_same(writer, record)) {
        record->rules = writer->last_number;
        return TRUE;
    }
    record->rules = rules_writer_own_number(writer);
    if (!writer->is_own_kept)
        writer->is_own_kept = rules_table_add(writer->db, writer->dataset, record->rules,
                                              writer->own, writer->places, error);
    return writer->is_own_kept;
}
