#include "store/record.h"

#include <inttypes.h>
#include <string.h>

static Timestamp time_in(Statement *row, int column)
{
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NO_TIME
                                                           : sqlite3_column_int64(row, column);
}

void record_take_fields(Record *record, Statement *row, int column)
{
    record->fields = sqlite3_column_blob(row, column);
    record->fields_size = (size_t)sqlite3_column_bytes(row, column);
    if (record->fields_size > 0 && record->fields[record->fields_size - 1] != '\0')
        record->fields_size = 0;
}

static Record record_in(Statement *rows)
{
    Record record = {.row = (uint32_t)sqlite3_column_int64(rows, 0),
                     .key = (const char *)sqlite3_column_text(rows, 1),
                     .place = {sqlite3_column_double(rows, 2), sqlite3_column_double(rows, 3)},
                     .time = time_in(rows, 4),
                     .until = time_in(rows, 5),
                     .text = sql_text(rows, 6),
                     .category = sql_text(rows, 7),
                     .weight = sqlite3_column_double(rows, 8),
                     .symbol = (Symbol)sqlite3_column_int(rows, 9)};
    record_take_fields(&record, rows, 10);
    return record;
}

Statement *record_reader_new(Store *store, const Dataset *dataset, GError **error)
{
    sqlite3 *db = store_db_of(store, dataset, error);
    return db ? sql_prepare(db, error,
                            "SELECT row, key, lon, lat, time, until, text, category, weight, "
                            "symbol, fields FROM rows_%" PRId64
                            " WHERE row BETWEEN ? AND ? ORDER BY row",
                            dataset->id)
              : NULL;
}

static void select_rows(Statement *reader, uint32_t first, uint32_t last)
{
    sqlite3_reset(reader);
    sqlite3_bind_int64(reader, 1, first);
    sqlite3_bind_int64(reader, 2, last);
}

gboolean record_read(Statement *reader, uint32_t row, Record *record, GError **error)
{
    gboolean ok = TRUE;
    select_rows(reader, row, row);
    if (!sql_next(reader, &ok, error))
        return fail(error, "there is no row %u", row);
    *record = record_in(reader);
    return TRUE;
}

gboolean records_visit(Store *store, const Dataset *dataset, uint32_t first, RecordVisitor *visit,
                       void *data, GError **error)
{
    g_autoptr(Statement) rows = record_reader_new(store, dataset, error);
    gboolean ok = rows != NULL;
    if (rows)
        select_rows(rows, first, UINT32_MAX);
    while (ok && sql_next(rows, &ok, error)) {
        Record record = record_in(rows);
        if (!visit(&record, data))
            break;
    }
    return ok;
}

const char *record_field(const Record *record, size_t column)
{
    size_t at = 0;
    for (; column > 0 && at < record->fields_size; column--)
        at += strlen(record->fields + at) + 1;
    return at < record->fields_size ? record->fields + at : "";
}

static const char *copy_to(char **end, const char *bytes, size_t size)
{
    char *start = *end;
    if (size > 0)
        memcpy(start, bytes, size);
    *end += size;
    return bytes ? start : NULL;
}

Record *record_copy(const Record *record)
{
    size_t key = record->key ? strlen(record->key) + 1 : 0;
    size_t text = strlen(record->text) + 1, category = strlen(record->category) + 1;
    Record *copy = g_malloc(sizeof *copy + key + text + category + record->fields_size);
    char *end = (char *)(copy + 1);
    *copy = *record;
    copy->key = copy_to(&end, record->key, key);
    copy->text = copy_to(&end, record->text, text);
    copy->category = copy_to(&end, record->category, category);
    copy->fields = copy_to(&end, record->fields, record->fields_size);
    return copy;
}

Record *record_load(Store *store, const Dataset *dataset, uint32_t row, GError **error)
{
    g_autoptr(Statement) reader = record_reader_new(store, dataset, error);
    Record record;
    return reader && record_read(reader, row, &record, error) ? record_copy(&record) : NULL;
}
