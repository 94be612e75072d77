#include "data/store/copy.h"

#include "base/parse/column_list.h"
#include "data/codec/text_list.h"
#include "data/store/block.h"
#include "data/store/catalog.h"
#include "data/store/rules_table.h"
#include "data/store/tables.h"

#include <inttypes.h>

static void drop_text(RowRules *rules)
{
    g_clear_pointer(&rules->template, template_free);
    rules->spare_text = rules->atlas_type = rules->atlas_street = NO_COLUMN;
    rules->has_atlas_text = false;
}

typedef gboolean RulesVisitor(uint32_t number, const RowRules *rules, void *data, GError **error);

static gboolean visit_rules(sqlite3 *db, const Dataset *dataset, bool drops_text,
                            RulesVisitor *visit, void *data, GError **error)
{
    /* Earlier versions kept no rules, and have no table for them. */
    g_autofree char *query = g_strdup_printf("SELECT max(number) FROM rules_%" PRId64, dataset->id);
    int64_t last = 0;
    sql_integer(db, query, &last, NULL);
    gboolean ok = TRUE;
    for (int64_t number = 1; ok && number <= last; number++) {
        RowRules rules;
        ok =
            rules_table_read(db, dataset, (uint32_t)number, &rules, error) &&
            (rules.column_count <= g_strv_length(dataset->columns) || fail_damaged(dataset, error));
        if (drops_text)
            drop_text(&rules);
        ok = ok && visit((uint32_t)number, &rules, data, error);
        row_rules_clear(&rules);
    }
    return ok;
}

static gboolean mark_used(uint32_t number G_GNUC_UNUSED, const RowRules *rules, void *columns,
                          GError **error G_GNUC_UNUSED)
{
    for (size_t i = 0; i < rules->column_count; i++)
        ((bool *)columns)[i] |= row_rules_use(rules, (int)i);
    return TRUE;
}

static void mark_named(const Dataset *dataset, const char *name, bool *columns)
{
    int column = *name ? columns_find(dataset->columns, name) : NO_COLUMN;
    if (column != NO_COLUMN)
        columns[column] = true;
}

gboolean dataset_mark_needed_columns(Store *store, const Dataset *dataset, bool has_own_text,
                                     bool *columns, GError **error)
{
    const char *names[] = {dataset->place_columns[0], dataset->place_columns[1],
                           dataset->time_columns,     dataset->end_columns[0],
                           dataset->end_columns[1],   dataset->key_column,
                           dataset->category_column,  dataset->weight_column,
                           dataset->track_column,     dataset->unit_column};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        mark_named(dataset, names[i], columns);
    g_auto(GStrv) time_parts = g_strsplit(dataset->time_columns, ",", -1);
    for (GStrv name = time_parts; *name; name++)
        mark_named(dataset, *name, columns);
    sqlite3 *db = store_db_of(store, dataset, error);
    return db && visit_rules(db, dataset, has_own_text, mark_used, columns, error);
}

typedef struct {
    sqlite3 *db;
    Dataset *copy; /* with the columns that stay */
    KeptParts kept;
    int *places; /* of each old column among those; NO_COLUMN if it goes */
    size_t old_count;
} Narrowing;

static gboolean rewrite_rules(uint32_t number, const RowRules *rules, void *data, GError **error)
{
    const Narrowing *narrowing = data;
    return sql_run(narrowing->db, error, "DELETE FROM rules_%" PRId64 " WHERE number=%u",
                   narrowing->copy->id, number) &&
           rules_table_add(narrowing->db, narrowing->copy, number, rules, narrowing->places, error);
}

static gboolean rewrite_blocks(const Narrowing *narrowing, GError **error)
{
    int64_t id = narrowing->copy->id;
    g_autoptr(Statement) blocks = sql_prepare(
        narrowing->db, error,
        "SELECT first, data FROM blocks_%" PRId64 " WHERE first > ? ORDER BY first LIMIT 1", id);
    g_autoptr(Statement) update = sql_prepare(
        narrowing->db, error, "UPDATE blocks_%" PRId64 " SET data=?2 WHERE first=?1", id);
    gboolean ok = blocks && update;
    for (int64_t first = 0;
         ok && sqlite3_bind_int64(blocks, 1, first) == SQLITE_OK && sql_next(blocks, &ok, error);) {
        first = sqlite3_column_int64(blocks, 0);
        const void *bytes = sqlite3_column_blob(blocks, 1);
        g_autoptr(Block) block = block_open(bytes, (size_t)sqlite3_column_bytes(blocks, 1));
        sqlite3_reset(blocks);
        g_autoptr(GBytes) narrow =
            block ? block_narrowed(block, narrowing->places, narrowing->old_count,
                                   !narrowing->kept.has_own_text)
                  : NULL;
        if (!narrow)
            return fail_damaged(narrowing->copy, error);
        sqlite3_bind_int64(update, 1, first);
        sqlite3_bind_blob64(update, 2, g_bytes_get_data(narrow, NULL), g_bytes_get_size(narrow),
                            SQLITE_STATIC);
        ok = sql_finish(update, error);
    }
    return ok;
}

static gboolean clear_labels_of_index(const Narrowing *narrowing, GError **error)
{
    g_autoptr(GByteArray) none = g_byte_array_new();
    text_list_write(none, "", 1);
    g_autoptr(Statement) update = sql_prepare(
        narrowing->db, error, "UPDATE packed_%" PRId64 " SET texts=?", narrowing->copy->id);
    if (update)
        sqlite3_bind_blob64(update, 1, none->data, none->len, SQLITE_STATIC);
    dataset_set_text(&narrowing->copy->text_source, "");
    return update && sql_finish(update, error);
}

static gboolean narrow(sqlite3 *db, Dataset *copy, KeptParts kept, GError **error)
{
    g_autoptr(Dataset) old = dataset_new(copy->name);
    GStrv columns = copy->columns;
    g_strfreev(old->columns);
    old->columns = columns;
    old->id = copy->id;
    size_t count = g_strv_length(columns);
    g_autofree int *places = g_new(int, count);
    copy->columns = g_new0(char *, count + 1);
    for (size_t i = 0, place = 0; i < count; i++) {
        places[i] = kept.columns[i] ? (int)place : NO_COLUMN;
        if (kept.columns[i])
            copy->columns[place++] = g_strdup(columns[i]);
    }
    /* The import's summary quotes cells, and its suggestions name columns. */
    dataset_set_text(&copy->notes, copy->credit);
    dataset_set_text(&copy->suggestions, "");
    Narrowing narrowing = {db, copy, kept, places, count};
    return visit_rules(db, old, kept.has_own_text, rewrite_rules, &narrowing, error) &&
           rewrite_blocks(&narrowing, error) &&
           (!kept.has_own_text || clear_labels_of_index(&narrowing, error));
}

/* In one transaction, as rows may be arriving. */
static gboolean copy_attached(sqlite3 *db, const Dataset *dataset, const char *name, GError **error)
{
    int64_t id, from = dataset->id;
    if (!sql_run(db, error, "BEGIN") ||
        !sql_integer(db, "SELECT 1 + coalesce(max(id), 0) FROM main.datasets", &id, error))
        return FALSE;
    g_autoptr(Statement) insert =
        sql_prepare(db, error,
                    "INSERT INTO main.datasets SELECT %" PRId64
                    ", ?, notes, credit, '', signature, timezone, key_column, columns, points, "
                    "first, last, start, window, west, north, east, south, labels, min_zoom, "
                    "max_zoom FROM source.datasets WHERE id=%" PRId64,
                    id, from);
    if (insert)
        sql_bind_text(insert, 1, name);
    return insert && sql_finish(insert, error) &&
           (sqlite3_changes(db) == 1 ||
            fail(error, "%s has no rows yet, or is no longer in the store", dataset->name)) &&
           sql_run(
               db, error,
               "INSERT INTO main.categories SELECT %" PRId64
               ", number, name, count, legend, hue FROM source.categories WHERE dataset=%" PRId64
               "; INSERT INTO main.properties SELECT %" PRId64
               ", key, value FROM source.properties WHERE key NOT IN ('skipped', 'unfound') AND "
               "dataset=%" PRId64,
               id, from, id, from) &&
           tables_copy(db, from, id, error) && sql_run(db, error, "COMMIT");
}

Dataset *dataset_copy(Store *from, const Dataset *dataset, Store *to, const char *name,
                      KeptParts kept, GError **error)
{
    sqlite3 *db;
    if (!store_user_db(to, true, &db, error) || !store_attach(from, dataset, db, error) ||
        !copy_attached(db, dataset, name, error) || !sql_run(db, error, "DETACH source"))
        return NULL;
    g_autoptr(Dataset) copy = catalog_get(to, name, error);
    if (!copy)
        return NULL;
    if (kept.columns && g_strv_length(copy->columns) != g_strv_length(dataset->columns)) {
        fail(error, "%s has just got more columns; save it again", dataset->name);
        return NULL;
    }
    return (!kept.columns || narrow(db, copy, kept, error)) && catalog_save(db, copy, error)
               ? g_steal_pointer(&copy)
               : NULL;
}
