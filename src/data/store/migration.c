#include "data/store/migration.h"

#include "data/codec/text_list.h"
#include "data/store/block.h"
#include "data/store/chunk_packing.h"
#include "data/store/tables.h"

#include <inttypes.h>

/* The share of the time that the rows take; the index takes the rest. */
#define ROWS_SHARE 0.9

typedef struct {
    sqlite3 *from, *to;
    int64_t id;
    size_t column_count;
    double rows_done, rows_in_all;
    _Atomic double *progress;
    GError **error;
} Migration;

static gboolean copy_table(const Migration *migration, const char *name)
{
    g_autofree char *quoted = g_strdelimit(g_strdup(name), "\"", '_');
    g_autoptr(Statement) rows =
        sql_prepare(migration->from, migration->error, "SELECT * FROM \"%s\"", quoted);
    g_autoptr(GString) marks = g_string_new("?");
    for (int i = 1; rows && i < sqlite3_column_count(rows); i++)
        g_string_append(marks, ",?");
    g_autoptr(Statement) insert =
        rows ? sql_prepare(migration->to, migration->error, "INSERT INTO \"%s\" VALUES(%s)", quoted,
                           marks->str)
             : NULL;
    gboolean ok = insert != NULL;
    while (ok && sql_next(rows, &ok, migration->error)) {
        for (int i = 0; i < sqlite3_column_count(rows); i++)
            sqlite3_bind_value(insert, i + 1, sqlite3_column_value(rows, i));
        ok = sql_finish(insert, migration->error);
    }
    return ok;
}

/* The catalog, the R*Trees and the tracks are the same in format 3. */
static gboolean copy_unchanged_tables(const Migration *migration)
{
    g_autoptr(Statement) tables = sql_prepare(
        migration->from, migration->error,
        "SELECT name, type = 'table', iif(tbl_name GLOB '*_[0-9]*', sql, '') FROM sqlite_master "
        "WHERE sql NOT NULL AND "
        "(tbl_name IN ('datasets', 'categories', 'properties') OR (tbl_name GLOB '*[0-9]' AND "
        "rtrim(tbl_name, '0123456789') IN ('boxes_', 'things_', 'pieces_', 'reaches_'))) ORDER BY "
        "2 DESC");
    gboolean ok = tables != NULL;
    while (ok && sql_next(tables, &ok, migration->error)) {
        /* Only the first statement, which SQLite has checked to be a definition. */
        g_autoptr(Statement) create =
            sql_prepare(migration->to, migration->error, "%s", sql_text(tables, 2));
        ok = (!*sql_text(tables, 2) || (create && sql_finish(create, migration->error))) &&
             (!sqlite3_column_int(tables, 1) || copy_table(migration, sql_text(tables, 0)));
    }
    return ok;
}

static Timestamp time_in(Statement *row, int column)
{
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NO_TIME
                                                           : sqlite3_column_int64(row, column);
}

static Record *old_record(Statement *row)
{
    Record record = {.row = (uint32_t)sqlite3_column_int64(row, 0),
                     .key = (const char *)sqlite3_column_text(row, 10),
                     .place = {sqlite3_column_double(row, 1), sqlite3_column_double(row, 2)},
                     .time = time_in(row, 3),
                     .until = time_in(row, 4),
                     .text = sql_text(row, 5),
                     .category = sql_text(row, 6),
                     .weight = sqlite3_column_double(row, 7),
                     .symbol = (Symbol)sqlite3_column_int(row, 8),
                     .fields = sqlite3_column_blob(row, 9)};
    size_t size = (size_t)sqlite3_column_bytes(row, 9);
    record.fields_size = size > 0 && record.fields[size - 1] == '\0' ? size : 0;
    return record_copy(&record);
}

static gboolean write_block(Migration *migration, Statement *insert, GPtrArray *copies)
{
    if (copies->len == 0)
        return TRUE;
    g_autofree Record *records = g_new(Record, copies->len);
    for (unsigned i = 0; i < copies->len; i++)
        records[i] = *(Record *)copies->pdata[i];
    g_autoptr(GBytes) block = block_pack(records, copies->len, migration->column_count);
    sqlite3_bind_int64(insert, 1, records->row);
    sqlite3_bind_blob64(insert, 2, g_bytes_get_data(block, NULL), g_bytes_get_size(block),
                        SQLITE_STATIC);
    migration->rows_done += copies->len;
    if (migration->progress)
        *migration->progress = ROWS_SHARE * migration->rows_done / migration->rows_in_all;
    g_ptr_array_set_size(copies, 0);
    return sql_finish(insert, migration->error);
}

static gboolean convert_rows(Migration *migration)
{
    GError **error = migration->error;
    int64_t id = migration->id;
    g_autoptr(Statement) rows =
        sql_prepare(migration->from, error,
                    "SELECT row, lon, lat, time, until, text, category, weight, symbol, fields, "
                    "key FROM rows_%" PRId64 " ORDER BY row",
                    id);
    g_autoptr(Statement) add_block =
        sql_prepare(migration->to, error, "INSERT INTO blocks_%" PRId64 " VALUES(?,?)", id);
    g_autoptr(Statement) add_key =
        sql_prepare(migration->to, error, "INSERT OR IGNORE INTO ids_%" PRId64 " VALUES(?,?)", id);
    g_autoptr(GPtrArray) records = g_ptr_array_new_with_free_func(g_free);
    gboolean ok = rows && add_block && add_key;
    size_t bytes = 0;
    while (ok && sql_next(rows, &ok, error)) {
        g_ptr_array_add(records, old_record(rows));
        bytes += (size_t)sqlite3_column_bytes(rows, 9);
        if (sqlite3_column_type(rows, 10) != SQLITE_NULL) {
            sqlite3_bind_value(add_key, 1, sqlite3_column_value(rows, 10));
            sqlite3_bind_value(add_key, 2, sqlite3_column_value(rows, 0));
            ok = sql_finish(add_key, error);
        }
        if (ok && (records->len == BLOCK_ROWS || bytes >= BLOCK_BYTES)) {
            ok = write_block(migration, add_block, records);
            bytes = 0;
        }
    }
    return ok && write_block(migration, add_block, records);
}

static gboolean convert_chunks(const Migration *migration)
{
    GError **error = migration->error;
    g_autoptr(Statement) chunks =
        sql_prepare(migration->from, error,
                    "SELECT id, entries, texts FROM chunks_%" PRId64 " WHERE length(entries) > 0",
                    migration->id);
    g_autoptr(Statement) insert = sql_prepare(
        migration->to, error, "INSERT INTO packed_%" PRId64 " VALUES(?,?,?)", migration->id);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    gboolean ok = chunks && insert;
    while (ok && sql_next(chunks, &ok, error)) {
        ChunkEntry entries[CHUNK_POINTS];
        const void *old = sqlite3_column_blob(chunks, 1), *texts = sqlite3_column_blob(chunks, 2);
        size_t count = MIN((size_t)sqlite3_column_bytes(chunks, 1) / sizeof *entries, CHUNK_POINTS);
        chunk_pack(memcpy(entries, old, count * sizeof *entries), count,
                   g_byte_array_set_size(bytes, 0));
        unsigned middle = bytes->len;
        text_list_write(bytes, texts, (size_t)sqlite3_column_bytes(chunks, 2));
        sqlite3_bind_int64(insert, 1, sqlite3_column_int64(chunks, 0));
        sqlite3_bind_blob64(insert, 2, bytes->data, middle, SQLITE_STATIC);
        sqlite3_bind_blob64(insert, 3, bytes->data + middle, bytes->len - middle, SQLITE_STATIC);
        ok = sql_finish(insert, error);
    }
    return ok;
}

/* An earlier import keeps its kind of label, unless that would be blank squares. */
static gboolean choose_map_labels(const Migration *migration)
{
    int64_t id = migration->id, symbol;
    g_autofree char *query =
        g_strdup_printf("SELECT coalesce((SELECT symbol FROM rows_%" PRId64 " LIMIT 1), 0)", id);
    return sql_integer(migration->from, query, &symbol, migration->error) &&
           sql_run(migration->to, migration->error,
                   "INSERT OR IGNORE INTO properties SELECT id, 'map labels', iif(labels = %d AND "
                   "%d, %d, labels) FROM datasets WHERE id=%" PRId64,
                   LABELS_ICON, symbol == SYMBOL_NONE, LABELS_TEXT, id);
}

static gboolean convert_dataset(Migration *migration)
{
    int64_t id = migration->id;
    return table_create(migration->to, TABLE_BLOCKS, id, migration->error) &&
           table_create(migration->to, TABLE_IDS, id, migration->error) &&
           table_create(migration->to, TABLE_PACKED, id, migration->error) &&
           convert_rows(migration) && convert_chunks(migration) && choose_map_labels(migration);
}

gboolean migrate_datasets(sqlite3 *from, sqlite3 *to, _Atomic double *progress, GError **error)
{
    int64_t total;
    if (!sql_integer(from, "SELECT sum(points) FROM datasets", &total, error))
        return FALSE;
    Migration migration = {from, to, .rows_in_all = (double)MAX(total, 1), .progress = progress,
                           .error = error};
    g_autoptr(GString) drops = g_string_new(NULL);
    Statement *datasets = from == to || copy_unchanged_tables(&migration)
                              ? sql_prepare(from, error, "SELECT id, columns FROM datasets")
                              : NULL;
    gboolean ok = datasets != NULL;
    while (ok && sql_next(datasets, &ok, error)) {
        g_auto(GStrv) columns = sql_strings(datasets, 1);
        migration.id = sqlite3_column_int64(datasets, 0);
        migration.column_count = g_strv_length(columns);
        ok = convert_dataset(&migration);
        g_string_append_printf(drops, "DROP TABLE rows_%" PRId64 "; DROP TABLE chunks_%" PRId64 ";",
                               migration.id, migration.id);
    }
    sqlite3_finalize(datasets); /* no table can be dropped while one is read */
    return ok && (from != to || sql_run(to, error, "%s", drops->str));
}
