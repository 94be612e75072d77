#include "ingest/import/feed_key.h"

#include "base/number.h"
#include "data/store/reader.h"

typedef struct {
    const Table *table;
    int id, *stored_columns; /* by the table's */
    GHashTable *contents;    /* of the latest stored rows, with their id and without */
} Comparison;

/* As GeoPandas writes them. Numbers from 1 on are as often a database's real keys. */
static bool are_row_numbers(const Table *table, int column)
{
    for (unsigned row = 0; row < table->sample->len; row++) {
        if (!g_str_equal(table_cell(table, row, column), number_text(row).text))
            return false;
    }
    return true;
}

static char *content_of(const Comparison *comparison, const char *const *cells, bool with_id)
{
    GString *text = g_string_new(with_id ? cells[comparison->id] : NULL);
    for (int i = 0; i < comparison->table->column_count; i++)
        g_string_append(g_string_append_c(text, '\x1f'), i == comparison->id ? "" : cells[i]);
    g_autofree char *whole = g_string_free(text, FALSE);
    return g_compute_checksum_for_string(G_CHECKSUM_MD5, whole, -1);
}

static bool remember(const Record *record, void *data)
{
    Comparison *comparison = data;
    g_autofree const char **cells = g_new(const char *, (size_t)comparison->table->column_count);
    for (int i = 0; i < comparison->table->column_count; i++) {
        int column = comparison->stored_columns[i];
        cells[i] = column == NO_COLUMN ? "" : record_field(record, (size_t)column);
    }
    g_hash_table_add(comparison->contents, content_of(comparison, cells, true));
    g_hash_table_add(comparison->contents, content_of(comparison, cells, false));
    return true;
}

/* Whether the rows that have come again mostly did so under other ids. */
static gboolean compare_with_stored(const Table *table, int id, Store *store, const Dataset *stored,
                                    bool *have_changed, GError **error)
{
    g_autoptr(GHashTable) contents = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree int *stored_columns = g_new(int, (size_t)table->column_count);
    for (int i = 0; i < table->column_count; i++)
        stored_columns[i] = columns_find(stored->columns, table->columns[i]);
    Comparison comparison = {table, id, stored_columns, contents};
    int64_t first = MAX(1, stored->points - 2 * (int64_t)table->sample->len);
    if (!records_visit(store, stored, (uint32_t)first, remember, &comparison, error))
        return FALSE;
    unsigned again = 0, renamed = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        g_autofree char *plain = content_of(&comparison, table_sample_cells(table, row), false),
                        *with_id = content_of(&comparison, table_sample_cells(table, row), true);
        again += g_hash_table_contains(contents, plain) != FALSE;
        renamed +=
            g_hash_table_contains(contents, plain) && !g_hash_table_contains(contents, with_id);
    }
    /* One twin among many new rows is a coincidence. */
    *have_changed = 2 * renamed > again && (renamed > 1 || table->sample->len <= 2);
    return TRUE;
}

gboolean feed_key_choose(Mapping *mapping, const Table *table, Store *store, const Dataset *stored,
                         GString *notes, GError **error)
{
    const RowReader *reader = table->reader;
    int own = reader->id_column ? table_find(table, reader->id_column) : NO_COLUMN;
    bool is_unstable = own != NO_COLUMN && stored && table_find(table, stored->unstable_id) == own;
    /* Where things move, a feature's id is that of the thing, not of one fix. */
    if (own == NO_COLUMN || (mapping->id != NO_COLUMN ? mapping->id != own
                                                      : mapping->track != NO_COLUMN &&
                                                            !reader->declares_id && !is_unstable))
        return TRUE;
    if (!is_unstable && !reader->declares_id) {
        is_unstable = are_row_numbers(table, own);
        if (!is_unstable && stored &&
            !compare_with_stored(table, own, store, stored, &is_unstable, error))
            return FALSE;
        if (is_unstable)
            g_string_append_printf(notes,
                                   "The ids in \"%s\" do not stay with their rows, so rows are "
                                   "known by their content.\n",
                                   table->columns[own]);
    }
    mapping->id = is_unstable ? NO_COLUMN : own;
    mapping->unstable_id = is_unstable ? own : NO_COLUMN;
    /* The USGS revises an event's id too. */
    mapping->former_ids = is_unstable ? NO_COLUMN : table_find(table, "ids");
    return TRUE;
}
