#include "store/writer.h"

#include "base/number.h"
#include "base/random.h"
#include "parse/column_list.h"
#include "store/catalog.h"
#include "store/indexer.h"
#include "store/track_writer.h"

#include <inttypes.h>

enum { SAMPLE_SIZE = 20000, SMALL_DATASET = 2000, MAX_FORMER_KEYS = 50 };

struct Writer {
    Store *store;
    sqlite3 *db;
    Dataset *dataset;
    Statement *insert, *find, *reader;
    Indexer *indexer;
    int64_t stored_rows;
    bool renews_tracks;    /* the stored rows had none, or by another column */
    GHashTable *revised;   /* those of them that have changed */
    GArray *column_hashes; /* of uint64_t, where rows are keyed by content */
    int *cell_of_column;   /* -1 where only the stored dataset has the column */
    size_t column_count;
    GString *fields;
    int64_t added, replaced;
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
    writer->cell_of_column = g_new(int, g_strv_length(stored) + g_strv_length(own));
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
    writer->dataset->columns = g_strv_builder_end(merged);
}

static void sql_field(sqlite3_context *context, int count G_GNUC_UNUSED, sqlite3_value **arguments)
{
    Record record = {.fields = sqlite3_value_blob(arguments[0])};
    record.fields_size = (size_t)sqlite3_value_bytes(arguments[0]);
    const char *field = record_field(&record, (size_t)sqlite3_value_int(arguments[1]));
    sqlite3_result_text(context, *field ? field : NULL, -1, SQLITE_TRANSIENT);
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001b3U + (hash >> 29);
    return hash_mix(hash);
}

/* It leaves out empty cells and the order of the columns, which a feed may change. */
static NumberText content_key(const Writer *writer, const char *fields, size_t size)
{
    uint64_t sums[2] = {0};
    for (size_t column = 0, at = 0; at < size && column < writer->column_count;
         column++, at += strlen(fields + at) + 1) {
        for (int i = 0;
             i < 2 && fields[at] && g_array_index(writer->column_hashes, uint64_t, column); i++)
            sums[i] += hash_text(
                hash_mix(g_array_index(writer->column_hashes, uint64_t, column) + (uint64_t)i),
                fields + at);
    }
    NumberText key;
    snprintf(key.text, sizeof key.text, "%016" PRIx64 "%08" PRIx32, sums[0], (uint32_t)sums[1]);
    return key;
}

static void sql_content_key(sqlite3_context *context, int count G_GNUC_UNUSED,
                            sqlite3_value **arguments)
{
    const char *fields = sqlite3_value_blob(arguments[0]);
    size_t size = (size_t)sqlite3_value_bytes(arguments[0]);
    sqlite3_result_text(
        context,
        content_key(sqlite3_user_data(context), fields, size > 0 && !fields[size - 1] ? size : 0)
            .text,
        -1, SQLITE_TRANSIENT);
}

static gboolean index_keys(Writer *writer, GError **error)
{
    int64_t id = writer->dataset->id;
    return sql_run(writer->db, error,
                   "CREATE UNIQUE INDEX IF NOT EXISTS keys_%" PRId64 " ON rows_%" PRId64 "(key)",
                   id, id) ||
           fail_at(error, "the column \"%s\" does not tell the stored rows apart",
                   writer->dataset->key_column);
}

/* Rows that were stored with another key, or none, get theirs from their fields. */
static gboolean renew_keys(Writer *writer, const Dataset *stored, GError **error)
{
    const Dataset *dataset = writer->dataset;
    if (!*dataset->key_column || g_ascii_strcasecmp(dataset->key_column, stored->key_column) == 0)
        return TRUE;
    sqlite3_create_function(writer->db, "field", 2, SQLITE_UTF8, NULL, sql_field, NULL, NULL);
    sqlite3_create_function(writer->db, "content_key", 1, SQLITE_UTF8, writer, sql_content_key,
                            NULL, NULL);
    /* Of stored rows that are all alike, the first gets the key. */
    if (writer->column_hashes)
        return index_keys(writer, error) &&
               sql_run(writer->db, error,
                       "UPDATE OR IGNORE rows_%" PRId64 " SET key=content_key(fields)",
                       dataset->id);
    int column = index_of(stored->columns, dataset->key_column);
    if (column < 0)
        return fail(error, "%s: the stored rows have no column \"%s\" to match by", stored->name,
                    dataset->key_column);
    return sql_run(writer->db, error,
                   "DROP INDEX IF EXISTS keys_%" PRId64 "; UPDATE rows_%" PRId64
                   " SET key=field(fields, %d)",
                   dataset->id, dataset->id, column);
}

static int track_column_of(const Dataset *dataset)
{
    return *dataset->track_column ? index_of(dataset->columns, dataset->track_column) : NO_COLUMN;
}

static gboolean go_on_from(Writer *writer, const Dataset *stored, GError **error)
{
    Dataset *dataset = writer->dataset;
    dataset_continue(dataset, stored);
    writer->added = writer->stored_rows = stored->points;
    writer->find =
        sql_prepare(writer->db, error, "SELECT row FROM rows_%" PRId64 " WHERE key=?", dataset->id);
    writer->reader = writer->find ? record_reader_new(writer->store, dataset, error) : NULL;
    writer->renews_tracks = g_ascii_strcasecmp(dataset->track_column, stored->track_column) != 0;
    dataset->tracks = writer->renews_tracks ? (TrackFacts){0} : dataset->tracks;
    writer->indexer =
        writer->reader
            ? indexer_new(writer->db, dataset,
                          writer->renews_tracks ? NO_COLUMN : track_column_of(dataset), error)
            : NULL;
    return writer->indexer && renew_keys(writer, stored, error);
}

static gboolean create_tables(Writer *writer, const Dataset *appended_to, GError **error)
{
    int64_t id = writer->dataset->id;
    if (appended_to ? !go_on_from(writer, appended_to, error)
                    : !sql_run(writer->db, error,
                               "CREATE TABLE rows_%" PRId64
                               "(row INTEGER PRIMARY KEY, key TEXT, lon REAL, lat REAL,"
                               " time INTEGER, until INTEGER, text TEXT, category TEXT, weight "
                               "REAL, symbol INTEGER, fields BLOB)",
                               id))
        return FALSE;
    bool keyed = *writer->dataset->key_column;
    if (keyed && !index_keys(writer, error))
        return FALSE;
    writer->insert = sql_prepare(
        writer->db, error,
        "INSERT INTO rows_%" PRId64 " VALUES(NULL,?1,?2,?3,?4,?5,?6,?7,?8,?9,?10) %s", id,
        keyed ? "ON CONFLICT(key) DO UPDATE SET lon=?2, lat=?3, time=?4, until=?5, text=?6,"
                " category=?7, weight=?8, symbol=?9, fields=?10"
              : "");
    return writer->insert != NULL;
}

void writer_key_by_content(Writer *writer)
{
    if (writer->column_hashes)
        return;
    writer->column_hashes = g_array_new(FALSE, FALSE, sizeof(uint64_t));
    for (GStrv name = writer->dataset->columns; *name; name++)
        g_array_append_vals(
            writer->column_hashes,
            &(uint64_t){g_str_equal(*name, writer->dataset->unstable_id) ? 0 : hash_text(0, *name)},
            1);
}

/* A dataset that replaces another gets a new id, so that a window which has the old one notices. */
static gboolean start(Writer *writer, WriteMode mode, GError **error)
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
    merge_columns(writer, appends ? stored->columns : (char *[]){NULL});
    dataset->id = appends ? stored->id : dataset->id;
    if (g_str_equal(dataset->key_column, KEY_BY_CONTENT))
        writer_key_by_content(writer);
    return create_tables(writer, appends ? stored : NULL, error) &&
           (!stored || appends || stored->bundled || catalog_drop(writer->db, stored->id, error));
}

Writer *writer_begin(Store *store, Dataset *dataset, WriteMode mode, GError **error)
{
    g_autoptr(Writer) writer = g_new0(Writer, 1);
    writer->store = store;
    writer->dataset = dataset;
    writer->fields = g_string_new(NULL);
    writer->revised = g_hash_table_new(NULL, NULL);
    return start(writer, mode, error) ? g_steal_pointer(&writer) : NULL;
}

void writer_free(Writer *writer)
{
    sqlite3_finalize(writer->insert);
    sqlite3_finalize(writer->find);
    sqlite3_finalize(writer->reader);
    g_clear_pointer(&writer->indexer, indexer_free);
    g_clear_pointer(&writer->column_hashes, g_array_unref);
    g_hash_table_unref(writer->revised);
    if (writer->in_transaction)
        sql_run(writer->db, NULL, "ROLLBACK");
    g_string_free(writer->fields, TRUE);
    g_free(writer->cell_of_column);
    g_free(writer);
}

static void bind_time(Statement *statement, int parameter, Timestamp time)
{
    if (time == NO_TIME)
        sqlite3_bind_null(statement, parameter);
    else
        sqlite3_bind_int64(statement, parameter, time);
}

/* Columns that were added since leave empty cells at the end. */
static size_t size_of_cells(const char *fields, size_t size)
{
    while (size > 0 && !fields[size - 1])
        size--;
    return size;
}

/* If a stored row has the key and is about to change, takes it out of the index. */
static gboolean prepare_revision(Writer *writer, const char *key, const Record *record,
                                 bool *is_same, GError **error)
{
    gboolean ok = TRUE;
    sql_bind_text(writer->find, 1, key);
    uint32_t row =
        sql_next(writer->find, &ok, error) ? (uint32_t)sqlite3_column_int64(writer->find, 0) : 0;
    sqlite3_reset(writer->find);
    if (row == 0 || row > writer->stored_rows ||
        g_hash_table_contains(writer->revised, GUINT_TO_POINTER(row)))
        return ok;
    Record old;
    if (!record_read(writer->reader, row, &old, error))
        return FALSE;
    size_t size = size_of_cells(old.fields, old.fields_size);
    *is_same = size == size_of_cells(writer->fields->str, writer->fields->len) &&
               (size == 0 || memcmp(old.fields, writer->fields->str, size) == 0) &&
               old.time == record->time && old.until == record->until &&
               old.place.lon == record->place.lon && old.place.lat == record->place.lat &&
               old.weight == record->weight && g_str_equal(old.text, record->text) &&
               g_str_equal(old.category, record->category);
    g_autofree Record *copy = *is_same ? NULL : record_copy(&old);
    sqlite3_reset(writer->reader);
    return *is_same || (g_hash_table_add(writer->revised, GUINT_TO_POINTER(row)) &&
                        indexer_remove(writer->indexer, copy, error));
}

/* A stored row that has one of the record's former keys gets its present one. */
static gboolean follow_renaming(Writer *writer, const Record *record, GError **error)
{
    g_auto(GStrv) keys = g_strsplit(record->former_keys, ",", MAX_FORMER_KEYS);
    g_autoptr(Statement) rename =
        sql_prepare(writer->db, error, "UPDATE OR IGNORE rows_%" PRId64 " SET key=? WHERE key=?",
                    writer->dataset->id);
    gboolean ok = rename != NULL;
    for (GStrv key = keys; ok && *key; key++) {
        if (!**key || g_str_equal(*key, record->key))
            continue;
        sql_bind_text(rename, 1, record->key);
        sql_bind_text(rename, 2, *key);
        ok = sql_finish(rename, error);
    }
    return ok;
}

gboolean writer_add(Writer *writer, const Record *record, const char *const *cells, GError **error)
{
    if (writer->added == MAX_POINTS)
        return fail(error, "a dataset holds at most %d points", MAX_POINTS);
    g_string_truncate(writer->fields, 0);
    for (size_t i = 0; i < writer->column_count; i++) {
        const char *cell = writer->cell_of_column[i] < 0 ? "" : cells[writer->cell_of_column[i]];
        g_string_append_len(writer->fields, cell, (gssize)strlen(cell) + 1);
    }
    bool by_content = writer->column_hashes && !record->key;
    NumberText content = by_content ? content_key(writer, writer->fields->str, writer->fields->len)
                                    : (NumberText){0};
    const char *key = by_content ? content.text : record->key;
    bool is_same = false;
    if (record->key && record->former_keys && writer->find &&
        !follow_renaming(writer, record, error))
        return FALSE;
    if (key && writer->find && !prepare_revision(writer, key, record, &is_same, error))
        return FALSE;
    writer->replaced += is_same;
    if (is_same)
        return TRUE;
    Statement *insert = writer->insert;
    sql_bind_text(insert, 1, key);
    sqlite3_bind_double(insert, 2, record->place.lon);
    sqlite3_bind_double(insert, 3, record->place.lat);
    bind_time(insert, 4, record->time);
    bind_time(insert, 5, record->until);
    sql_bind_text(insert, 6, record->text);
    sql_bind_text(insert, 7, record->category);
    sqlite3_bind_double(insert, 8, record->weight);
    sqlite3_bind_int(insert, 9, (int)record->symbol);
    sqlite3_bind_blob(insert, 10, writer->fields->str, (int)writer->fields->len, SQLITE_STATIC);
    sqlite3_set_last_insert_rowid(writer->db, 0);
    if (!sql_finish(insert, error))
        return FALSE;
    if (sqlite3_last_insert_rowid(writer->db) == 0)
        writer->replaced++;
    else
        writer->added++;
    return TRUE;
}

int64_t writer_replaced_count(const Writer *writer)
{
    return writer->replaced;
}

bool writer_has_changes(const Writer *writer)
{
    return writer->added > writer->stored_rows || g_hash_table_size(writer->revised) > 0;
}

typedef struct {
    Writer *writer;
    GArray *sample; /* NULL if none is taken */
    Random random;
    _Atomic double *progress;
    double progress_before;
    gboolean ok;
    GError **error;
} Pass;

static bool visit_row(const Record *record, void *data)
{
    Pass *pass = data;
    if (pass->progress)
        atomic_store_explicit(pass->progress,
                              pass->progress_before + (1 - pass->progress_before) * record->row /
                                                          (double)pass->writer->added,
                              memory_order_relaxed);
    guint slot = !pass->sample                     ? SAMPLE_SIZE
                 : pass->sample->len < SAMPLE_SIZE ? pass->sample->len
                                                   : random_below(&pass->random, record->row);
    if (slot < SAMPLE_SIZE) {
        g_array_set_size(pass->sample, MAX(pass->sample->len, slot + 1));
        g_array_index(pass->sample, SamplePoint, slot) =
            (SamplePoint){world_from_lonlat(record->place), record->time, record->weight,
                          (int)g_utf8_strlen(record->text, -1)};
    }
    pass->ok = record->row <= pass->writer->stored_rows ||
               indexer_add(pass->writer->indexer, record, pass->error);
    return pass->ok;
}

static gboolean index_revised(Writer *writer, GError **error)
{
    GHashTableIter rows;
    gpointer row;
    gboolean ok = TRUE;
    for (g_hash_table_iter_init(&rows, writer->revised);
         ok && g_hash_table_iter_next(&rows, &row, NULL);) {
        Record record;
        ok = record_read(writer->reader, GPOINTER_TO_UINT(row), &record, error) &&
             indexer_add(writer->indexer, &record, error);
    }
    sqlite3_reset(writer->reader);
    return ok;
}

static gboolean start_index(Writer *writer, GError **error)
{
    Dataset *dataset = writer->dataset;
    g_autofree char *earliest = g_strdup_printf(
        "SELECT coalesce(min(time), %" PRId64 ") FROM rows_%" PRId64, NO_TIME, dataset->id);
    if (!sql_integer(writer->db, earliest, &dataset->first, error))
        return FALSE;
    dataset->origin = dataset->first;
    writer->indexer = indexer_new(writer->db, dataset, track_column_of(dataset), error);
    return writer->indexer != NULL;
}

static gboolean renew_tracks(Writer *writer, GError **error)
{
    Dataset *dataset = writer->dataset;
    return !writer->renews_tracks || !*dataset->track_column ||
           tracks_build(writer->store, dataset, track_column_of(dataset), writer->db,
                        &dataset->tracks, error);
}

GArray *writer_index(Writer *writer, _Atomic double *progress, GError **error)
{
    g_autoptr(GArray) sample = g_array_new(FALSE, FALSE, sizeof(SamplePoint));
    /* All rows are read again only when that costs no more than a multiple of what was appended. */
    bool samples = writer->added < SMALL_DATASET ||
                   20 * (writer->added - writer->stored_rows) >= writer->added;
    Pass pass = {.writer = writer,
                 .sample = samples ? sample : NULL,
                 .progress = progress,
                 .progress_before = progress ? *progress : 0,
                 .ok = TRUE,
                 .error = error};
    if ((writer->indexer || start_index(writer, error)) && index_revised(writer, error) &&
        records_visit(writer->store, writer->dataset,
                      samples ? 0 : (uint32_t)writer->stored_rows + 1, visit_row, &pass, error) &&
        pass.ok && indexer_flush(writer->indexer, error) && renew_tracks(writer, error))
        return g_steal_pointer(&sample);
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
