#include "data/store/writer.h"

#include "base/parse/column_list.h"
#include "base/random.h"
#include "data/store/block_writer.h"
#include "data/store/catalog.h"
#include "data/store/indexer.h"
#include "data/store/keys.h"
#include "data/store/rules_writer.h"
#include "data/store/track_writer.h"

enum { SAMPLE_SIZE = 20000, SMALL_DATASET = 2000, MOST_WAITING_BYTES = 64 << 20 };

struct Writer {
    Store *store;
    sqlite3 *db;
    Dataset *dataset;
    BlockWriter *blocks;
    RowKeys *keys;      /* NULL unless a row can replace another */
    RulesWriter *rules; /* or NULL */
    Indexer *indexer;
    int64_t stored_rows, rows, indexed_rows, replaced;
    bool renews_tracks;  /* the stored rows had none, or by another column */
    GHashTable *waiting; /* of Record by row: replacements that are yet to be written */
    size_t waiting_bytes;
    GHashTable *revised; /* the stored rows that have changed */
    int *cell_of_column; /* -1 where only the stored dataset has the column */
    int *column_of_cell;
    size_t column_count;
    bool has_own_order; /* the records' fields are not in the order of the dataset's columns */
    GPtrArray *cells;
    GString *fields;
    GArray *sample;
    Random random;
    bool in_transaction;
};

static int index_of(GStrv names, const char *name)
{
    for (int i = 0; names[i]; i++) {
        if (g_ascii_strcasecmp(names[i], name) == 0)
            return i;
    }
    return -1;
}

static void merge_columns(Writer *writer, GStrv stored)
{
    g_auto(GStrv) own = writer->dataset->columns;
    g_autoptr(GStrvBuilder) merged = g_strv_builder_new();
    writer->cell_of_column = g_new0(int, g_strv_length(stored) + g_strv_length(own));
    for (GStrv name = stored; *name; name++) {
        g_strv_builder_add(merged, *name);
        writer->cell_of_column[writer->column_count++] = index_of(own, *name);
    }
    for (int i = 0; own[i]; i++) {
        if (index_of(stored, own[i]) < 0) {
            g_strv_builder_add(merged, own[i]);
            writer->cell_of_column[writer->column_count++] = i;
        }
    }
    writer->column_of_cell = g_new0(int, g_strv_length(own));
    for (size_t i = 0; i < writer->column_count; i++) {
        writer->has_own_order |= writer->cell_of_column[i] != (int)i;
        if (writer->cell_of_column[i] >= 0)
            writer->column_of_cell[writer->cell_of_column[i]] = (int)i;
    }
    writer->dataset->columns = g_strv_builder_end(merged);
}

static int track_column_of(const Dataset *dataset)
{
    return *dataset->track_column ? index_of(dataset->columns, dataset->track_column) : NO_COLUMN;
}

static gboolean go_on_from(Writer *writer, const Dataset *stored, GError **error)
{
    Dataset *dataset = writer->dataset;
    dataset_continue(dataset, stored);
    writer->rows = writer->indexed_rows = writer->stored_rows = stored->points;
    writer->renews_tracks = g_ascii_strcasecmp(dataset->track_column, stored->track_column) != 0;
    dataset->tracks = writer->renews_tracks ? (TrackFacts){0} : dataset->tracks;
    writer->indexer = indexer_new(
        writer->db, dataset, writer->renews_tracks ? NO_COLUMN : track_column_of(dataset), error);
    return writer->indexer &&
           (!writer->keys || g_ascii_strcasecmp(dataset->key_column, stored->key_column) == 0 ||
            row_keys_renew(writer->keys, writer->store, stored, writer->blocks, error));
}

/* A dataset that replaces another gets a new id, so that a window which has the old one notices. */
static gboolean start(Writer *writer, WriteMode mode, bool by_content, GError **error)
{
    Dataset *dataset = writer->dataset;
    if (!store_user_db(writer->store, true, &writer->db, error) ||
        !sql_run(writer->db, error, "BEGIN IMMEDIATE"))
        return FALSE;
    writer->in_transaction = true;
    g_autoptr(Dataset) stored = NULL;
    if (!catalog_find(writer->store, dataset->name, &stored, error) ||
        !sql_integer(writer->db, "SELECT 1 + coalesce(max(seq), 0) FROM sqlite_sequence",
                     &dataset->id, error))
        return FALSE;
    if (stored && mode == WRITE_NEW)
        return fail(
            error,
            "there is already a dataset \"%s\"\n  choose --replace, --append, or another --name",
            dataset->name);
    bool appends = stored && mode == WRITE_APPEND;
    if (appends && stored->bundled)
        return fail(error, "the dataset \"%s\" comes with the program and cannot be added to",
                    dataset->name);
    /* A new checksum must not vouch for old damage. */
    if (appends && !store_db_of(writer->store, stored, error))
        return FALSE;
    dataset->cache->is_checked = true;
    merge_columns(writer, appends ? stored->columns : (char *[]){NULL});
    dataset->id = appends ? stored->id : dataset->id;
    if (*dataset->key_column &&
        !(writer->keys =
              row_keys_new(writer->db, dataset,
                           by_content || g_str_equal(dataset->key_column, KEY_BY_CONTENT), error)))
        return FALSE;
    writer->blocks =
        block_writer_new(writer->store, writer->db, dataset, appends ? stored->points : 0, error);
    return writer->blocks &&
           (appends ? go_on_from(writer, stored, error)
                    : !stored || stored->bundled || catalog_drop(writer->db, stored->id, error));
}

Writer *writer_begin(Store *store, Dataset *dataset, const RowRules *rules, WriteMode mode,
                     bool by_content, GError **error)
{
    g_autoptr(Writer) writer = g_new(Writer, 1);
    *writer = (Writer){.store = store,
                       .dataset = dataset,
                       .waiting = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                       .revised = g_hash_table_new(NULL, NULL),
                       .cells = g_ptr_array_new(),
                       .fields = g_string_new(NULL),
                       .sample = g_array_new(FALSE, FALSE, sizeof(SamplePoint))};
    if (!start(writer, mode, by_content, error))
        return NULL;
    if (rules)
        writer->rules = rules_writer_new(writer->db, dataset, rules, writer->column_of_cell, error);
    return writer->rules || !rules ? g_steal_pointer(&writer) : NULL;
}

void writer_free(Writer *writer)
{
    g_clear_pointer(&writer->blocks, block_writer_free);
    g_clear_pointer(&writer->keys, row_keys_free);
    g_clear_pointer(&writer->rules, rules_writer_free);
    g_clear_pointer(&writer->indexer, indexer_free);
    if (writer->in_transaction)
        sql_run(writer->db, NULL, "ROLLBACK");
    g_hash_table_unref(writer->waiting);
    g_hash_table_unref(writer->revised);
    g_ptr_array_unref(writer->cells);
    g_string_free(writer->fields, TRUE);
    g_array_unref(writer->sample);
    g_free(writer->cell_of_column);
    g_free(writer->column_of_cell);
    g_free(writer);
}

static void take_into_sample(Writer *writer, const Record *record)
{
    GArray *sample = writer->sample;
    guint slot =
        sample->len < SAMPLE_SIZE ? sample->len : random_below(&writer->random, record->row);
    if (slot >= SAMPLE_SIZE)
        return;
    g_array_set_size(sample, MAX(sample->len, slot + 1));
    g_array_index(sample, SamplePoint, slot) =
        (SamplePoint){world_from_lonlat(record->place), record->time, record->weight,
                      (int)g_utf8_strlen(record->text, -1)};
}

static gboolean index_new_row(Writer *writer, const Record *record, GError **error)
{
    Dataset *dataset = writer->dataset;
    if (!writer->indexer) {
        dataset->origin = dataset->first = record->time;
        writer->indexer = indexer_new(writer->db, dataset, track_column_of(dataset), error);
    }
    if (writer->stored_rows == 0)
        take_into_sample(writer, record);
    writer->indexed_rows = record->row;
    return writer->indexer && indexer_add(writer->indexer, record, error);
}

static gboolean take_out_of_index(const Record *old, void *data, GError **error)
{
    Writer *writer = data;
    return old->row > writer->stored_rows ||
           !g_hash_table_add(writer->revised, GUINT_TO_POINTER(old->row)) ||
           indexer_remove(writer->indexer, old, error);
}

static int compare_rows(const void *first, const void *second)
{
    uint32_t a = (*(Record *const *)first)->row, b = (*(Record *const *)second)->row;
    return (a > b) - (a < b);
}

gboolean writer_settle(Writer *writer, GError **error)
{
    g_autoptr(GPtrArray) records = g_ptr_array_new();
    GHashTableIter waiting;
    gpointer record;
    for (g_hash_table_iter_init(&waiting, writer->waiting);
         g_hash_table_iter_next(&waiting, NULL, &record);)
        g_ptr_array_add(records, record);
    g_ptr_array_sort(records, compare_rows);
    gboolean ok = block_writer_revise(writer->blocks, records, take_out_of_index, writer, error);
    g_hash_table_remove_all(writer->waiting);
    writer->waiting_bytes = 0;
    return ok;
}

static void put_in_order(Writer *writer, Record *record)
{
    g_ptr_array_set_size(writer->cells, 0);
    for (size_t at = 0; at < record->fields_size; at += strlen(record->fields + at) + 1)
        g_ptr_array_add(writer->cells, (char *)record->fields + at);
    g_string_truncate(writer->fields, 0);
    for (size_t i = 0; i < writer->column_count; i++) {
        const char *cell = (unsigned)writer->cell_of_column[i] < writer->cells->len
                               ? writer->cells->pdata[writer->cell_of_column[i]]
                               : "";
        g_string_append_len(writer->fields, cell, (gssize)strlen(cell) + 1);
    }
    record->fields = writer->fields->str;
    record->fields_size = writer->fields->len;
}

/* Gives the record the next row, or else that of the one which it replaces. */
static gboolean find_row(Writer *writer, Record *record, GError **error)
{
    uint32_t row = record->row = (uint32_t)writer->rows + 1;
    if (writer->has_own_order)
        put_in_order(writer, record);
    gboolean ok = (!writer->rules || rules_writer_note(writer->rules, record, error)) &&
                  (!writer->keys || row_keys_claim(writer->keys, record, &row, error));
    record->row = row;
    return ok;
}

static gboolean add_replacement(Writer *writer, const Record *record, GError **error)
{
    writer->replaced++;
    writer->waiting_bytes += record_size(record);
    g_hash_table_insert(writer->waiting, GUINT_TO_POINTER(record->row), record_copy(record));
    return writer->waiting_bytes < MOST_WAITING_BYTES || writer_settle(writer, error);
}

static gboolean add_new_row(Writer *writer, const Record *record, bool is_packed, GError **error)
{
    if (++writer->rows > MAX_POINTS)
        return fail(error, "a dataset holds at most %d points", MAX_POINTS);
    /* A row that a later one may replace is indexed at the end. */
    return (is_packed || block_writer_add(writer->blocks, record, error)) &&
           (writer->keys || index_new_row(writer, record, error));
}

GBytes *writer_prepare(const Writer *writer, Record *records, size_t count)
{
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++)
        bytes += records[i].fields_size;
    bool fills_a_block = count <= BLOCK_ROWS && (2 * count > BLOCK_ROWS || 2 * bytes > BLOCK_BYTES);
    /* An append's ids are often known already, and keys by content are not made yet. */
    bool may_stand =
        !writer->keys || (writer->stored_rows == 0 && !row_keys_are_made(writer->keys));
    if (!fills_a_block || !may_stand || writer->has_own_order)
        return NULL;
    for (size_t i = 0; writer->rules && i < count; i++)
        records[i].rules = rules_writer_own_number(writer->rules);
    return block_pack(records, count, writer->column_count);
}

gboolean writer_add(Writer *writer, const Record *records, size_t count, GBytes *prepared,
                    GError **error)
{
    gboolean ok = TRUE;
    for (size_t i = 0; ok && i < count; i++) {
        Record record = records[i];
        if (!find_row(writer, &record, error))
            return FALSE;
        if (record.row > writer->rows) {
            ok = add_new_row(writer, &record, prepared != NULL, error);
            continue;
        }
        /* The prepared block has a row too many, so the rows are packed anew. */
        for (size_t earlier = 0; ok && prepared && earlier < i; earlier++)
            ok = block_writer_add(writer->blocks, &records[earlier], error);
        prepared = NULL;
        ok = ok && add_replacement(writer, &record, error);
    }
    return ok && (!prepared || block_writer_add_packed(writer->blocks, prepared, count, error));
}

int64_t writer_replaced_count(const Writer *writer)
{
    return writer->replaced;
}

bool writer_has_changes(const Writer *writer)
{
    return writer->rows > writer->stored_rows || g_hash_table_size(writer->revised) > 0;
}

typedef struct {
    Writer *writer;
    bool samples;
    gboolean ok;
    GError **error;
} Pass;

static bool visit_row(const Record *record, void *data)
{
    Pass *pass = data;
    if (pass->samples)
        take_into_sample(pass->writer, record);
    pass->ok = record->row <= pass->writer->indexed_rows ||
               index_new_row(pass->writer, record, pass->error);
    return pass->ok;
}

static int compare_numbers(const void *a, const void *b)
{
    return (GPOINTER_TO_UINT(a) > GPOINTER_TO_UINT(b)) -
           (GPOINTER_TO_UINT(a) < GPOINTER_TO_UINT(b));
}

static gboolean index_revised(Writer *writer, GError **error)
{
    g_autoptr(GList) rows = g_list_sort(g_hash_table_get_keys(writer->revised), compare_numbers);
    g_autoptr(RecordReader) reader = record_reader_new(writer->store, writer->dataset, error);
    gboolean ok = reader != NULL;
    for (const GList *row = rows; ok && row; row = row->next) {
        Record record;
        ok = record_read(reader, GPOINTER_TO_UINT(row->data), &record, error) &&
             indexer_add(writer->indexer, &record, error);
    }
    return ok;
}

static gboolean renew_tracks(Writer *writer, GError **error)
{
    Dataset *dataset = writer->dataset;
    return !writer->renews_tracks || !*dataset->track_column ||
           tracks_build(writer->store, dataset, track_column_of(dataset), writer->db,
                        &dataset->tracks, error);
}

GArray *writer_index(Writer *writer, GError **error)
{
    /* All rows are read again only when that costs no more than a multiple of what was appended. */
    bool samples =
        writer->stored_rows > 0 &&
        (writer->rows < SMALL_DATASET || 20 * (writer->rows - writer->stored_rows) >= writer->rows);
    Pass pass = {writer, samples, TRUE, error};
    if (writer_settle(writer, error) && index_revised(writer, error) &&
        records_visit(writer->store, writer->dataset,
                      samples ? 1 : (uint32_t)writer->indexed_rows + 1, visit_row, &pass, error) &&
        pass.ok && (!writer->indexer || indexer_flush(writer->indexer, writer->store, error)) &&
        renew_tracks(writer, error))
        return g_array_ref(writer->sample);
    return NULL;
}

gboolean writer_commit(Writer *writer, GError **error)
{
    if (g_hash_table_size(writer->revised) > 0)
        writer->dataset->last_revised = writer->dataset->revision;
    if (!catalog_save(writer->db, writer->dataset, error) || !sql_run(writer->db, error, "COMMIT"))
        return FALSE;
    writer->in_transaction = false;
    return TRUE;
}
