#include "store/writer.h"

#include "base/random.h"
#include "store/catalog.h"
#include "store/chunks.h"
#include "store/query.h"

#include <inttypes.h>

enum { SAMPLE_SIZE = 20000 };

struct Writer {
    Store *store;
    sqlite3 *db;
    Dataset *dataset;
    Statement *insert;
    int *cell_of_column; /* -1 where only the stored dataset has the column */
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

/* Rows that were imported without a key get theirs from the stored fields. */
static gboolean take_over_rows(Writer *writer, const Dataset *stored, GError **error)
{
    const Dataset *dataset = writer->dataset;
    if (!sql_run(writer->db, error,
                 "DROP INDEX IF EXISTS keys_%" PRId64 "; ALTER TABLE rows_%" PRId64
                 " RENAME TO rows_%" PRId64,
                 stored->id, stored->id, dataset->id))
        return FALSE;
    if (!*dataset->key_column || g_str_equal(dataset->key_column, stored->key_column))
        return TRUE;
    int column = index_of(stored->columns, dataset->key_column);
    if (column < 0)
        return fail(error, "%s: the stored rows have no column \"%s\" to match by", stored->name,
                    dataset->key_column);
    sqlite3_create_function(writer->db, "field", 2, SQLITE_UTF8, NULL, sql_field, NULL, NULL);
    return sql_run(writer->db, error, "UPDATE rows_%" PRId64 " SET key=field(fields, %d)",
                   dataset->id, column);
}

static gboolean create_tables(Writer *writer, const Dataset *appended_to, GError **error)
{
    int64_t id = writer->dataset->id;
    if (appended_to ? !take_over_rows(writer, appended_to, error)
                    : !sql_run(writer->db, error,
                               "CREATE TABLE rows_%" PRId64
                               "(row INTEGER PRIMARY KEY, key TEXT, lon REAL, lat REAL,"
                               " time INTEGER, until INTEGER, text TEXT, category TEXT, weight "
                               "REAL, symbol INTEGER, fields BLOB)",
                               id))
        return FALSE;
    bool keyed = *writer->dataset->key_column;
    if (keyed && !sql_run(writer->db, error,
                          "CREATE UNIQUE INDEX keys_%" PRId64 " ON rows_%" PRId64 "(key)", id, id))
        return fail_at(error, "the column \"%s\" does not tell the stored rows apart",
                       writer->dataset->key_column);
    writer->insert = sql_prepare(
        writer->db, error,
        "INSERT INTO rows_%" PRId64 " VALUES(NULL,?1,?2,?3,?4,?5,?6,?7,?8,?9,?10) %s", id,
        keyed ? "ON CONFLICT(key) DO UPDATE SET lon=?2, lat=?3, time=?4, until=?5, text=?6,"
                " category=?7, weight=?8, symbol=?9, fields=?10"
              : "");
    return writer->insert != NULL;
}

/* The dataset always gets a new id, so that a window which still has the old one notices. */
static gboolean start(Writer *writer, WriteMode mode, GError **error)
{
    Dataset *dataset = writer->dataset;
    if (!store_user_db(writer->store, true, &writer->db, error) ||
        !sql_run(writer->db, error, "PRAGMA cache_size=-16384; BEGIN IMMEDIATE"))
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
    writer->added = appends ? stored->points : 0;
    return create_tables(writer, appends ? stored : NULL, error) &&
           (!stored || stored->bundled || catalog_drop(writer->db, stored->id, error));
}

Writer *writer_begin(Store *store, Dataset *dataset, WriteMode mode, GError **error)
{
    g_autoptr(Writer) writer = g_new0(Writer, 1);
    writer->store = store;
    writer->dataset = dataset;
    writer->fields = g_string_new(NULL);
    return start(writer, mode, error) ? g_steal_pointer(&writer) : NULL;
}

void writer_free(Writer *writer)
{
    sqlite3_finalize(writer->insert);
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

gboolean writer_add(Writer *writer, const Record *record, const char *const *cells, GError **error)
{
    if (writer->added == MAX_POINTS)
        return fail(error, "a dataset holds at most %d points", MAX_POINTS);
    g_string_truncate(writer->fields, 0);
    for (size_t i = 0; i < writer->column_count; i++) {
        const char *cell = writer->cell_of_column[i] < 0 ? "" : cells[writer->cell_of_column[i]];
        g_string_append_len(writer->fields, cell, (gssize)strlen(cell) + 1);
    }
    Statement *insert = writer->insert;
    sql_bind_text(insert, 1, record->key);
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

typedef struct {
    Dataset *dataset;
    ChunkWriter *chunks;
    GHashTable *category_numbers; /* each plus one */
    GArray *sample;
    Random random;
    _Atomic double *progress;
    double progress_before, progress_per_point;
    gboolean ok;
    GError **error;
} Indexer;

/* Past the limit, categories are lumped together; the rows keep their own. */
static uint16_t count_category(Indexer *indexer, const char *name)
{
    GArray *categories = indexer->dataset->categories;
    unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(indexer->category_numbers, name));
    if (!number && *name && categories->len >= MAX_CATEGORIES)
        return count_category(indexer, "");
    if (!number) {
        number = categories_add(categories, name) + 1U;
        g_hash_table_insert(indexer->category_numbers, categories_at(categories, number - 1)->name,
                            GUINT_TO_POINTER(number));
    }
    g_array_index(categories, Category, number - 1).count++;
    return (uint16_t)(number - 1);
}

static bool index_record(const Record *record, void *data)
{
    Indexer *indexer = data;
    Dataset *dataset = indexer->dataset;
    World place = world_from_lonlat(record->place);
    dataset->points++;
    if (indexer->progress)
        atomic_store_explicit(indexer->progress,
                              indexer->progress_before +
                                  indexer->progress_per_point * (double)dataset->points,
                              memory_order_relaxed);
    dataset->last = MAX(dataset->last, record->time);
    dataset->end = MAX(MAX(dataset->end, record->time),
                       record->until == STILL_GOING ? NO_TIME : record->until);
    guint slot = indexer->sample->len < SAMPLE_SIZE
                     ? indexer->sample->len
                     : random_below(&indexer->random, (uint32_t)dataset->points);
    if (slot < SAMPLE_SIZE) {
        g_array_set_size(indexer->sample, MAX(indexer->sample->len, slot + 1));
        g_array_index(indexer->sample, SamplePoint, slot) = (SamplePoint){
            place, record->time, record->weight, (int)g_utf8_strlen(record->text, -1)};
    }
    ChunkEntry entry = {chunk_coordinate(place.x),
                        chunk_coordinate(place.y),
                        record->time,
                        record->until,
                        record->weight,
                        record->row,
                        count_category(indexer, record->category),
                        (uint16_t)record->symbol};
    indexer->ok = chunk_writer_add(indexer->chunks, entry, record->text, indexer->error);
    return indexer->ok;
}

GArray *writer_index(Writer *writer, _Atomic double *progress, GError **error)
{
    Dataset *dataset = writer->dataset;
    g_autofree char *earliest = g_strdup_printf(
        "SELECT coalesce(min(time), %" PRId64 ") FROM rows_%" PRId64, NO_TIME, dataset->id);
    if (!sql_integer(writer->db, earliest, &dataset->first, error))
        return NULL;
    g_autoptr(ChunkWriter) chunks = chunk_writer_new(writer->db, dataset, error);
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GArray) sample = g_array_new(FALSE, FALSE, sizeof(SamplePoint));
    double before = progress ? *progress : 0;
    Indexer indexer = {.dataset = dataset,
                       .chunks = chunks,
                       .category_numbers = numbers,
                       .sample = sample,
                       .progress = progress,
                       .progress_before = before,
                       .progress_per_point = (1 - before) / (double)writer->added,
                       .ok = TRUE,
                       .error = error};
    if (chunks && records_visit(writer->store, dataset, 0, index_record, &indexer, error) &&
        indexer.ok && chunk_writer_flush(chunks, error))
        return g_steal_pointer(&sample);
    return NULL;
}

gboolean writer_commit(Writer *writer, GError **error)
{
    if (!catalog_save(writer->db, writer->dataset, error) || !sql_run(writer->db, error, "COMMIT"))
        return FALSE;
    writer->in_transaction = false;
    return TRUE;
}
