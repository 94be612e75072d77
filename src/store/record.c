#include "store/record.h"

#include <inttypes.h>
#include <string.h>

static Timestamp time_in(Statement *row, int column)
{
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NO_TIME
                                                           : sqlite3_column_int64(row, column);
}

gboolean records_visit(Store *store, const Dataset *dataset, uint32_t row, RecordVisitor *visit,
                       void *data, GError **error)
{
    sqlite3 *db = store_db_of(store, dataset, error);
    if (!db)
        return FALSE;
    g_autoptr(Statement) rows =
        sql_prepare(db, error,
                    "SELECT row, key, lon, lat, time, until, text, category, weight, symbol, "
                    "fields FROM rows_%" PRId64 " WHERE row BETWEEN %u AND %u ORDER BY row",
                    dataset->id, row, row ? row : UINT32_MAX);
    gboolean ok = rows != NULL;
    while (ok && sql_next(rows, &ok, error)) {
        Record record = {.row = (uint32_t)sqlite3_column_int64(rows, 0),
                         .key = (const char *)sqlite3_column_text(rows, 1),
                         .place = {sqlite3_column_double(rows, 2), sqlite3_column_double(rows, 3)},
                         .time = time_in(rows, 4),
                         .until = time_in(rows, 5),
                         .text = sql_text(rows, 6),
                         .category = sql_text(rows, 7),
                         .weight = sqlite3_column_double(rows, 8),
                         .symbol = (Symbol)sqlite3_column_int(rows, 9),
                         .fields = sqlite3_column_blob(rows, 10)};
        record.fields_size = (size_t)sqlite3_column_bytes(rows, 10);
        if (record.fields_size > 0 && record.fields[record.fields_size - 1] != '\0')
            record.fields_size = 0;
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

static bool keep_copy(const Record *record, void *copy)
{
    *(Record **)copy = record_copy(record);
    return false;
}

Record *record_load(Store *store, const Dataset *dataset, uint32_t row, GError **error)
{
    Record *record = NULL;
    if (records_visit(store, dataset, row, keep_copy, &record, error) && !record)
        fail(error, "%s: there is no row %u", dataset->name, row);
    return record;
}

typedef struct {
    char *folded;
    GPtrArray *found;
    unsigned in_label, limit;
} Search;

static bool contains(const char *text, const char *folded)
{
    if (g_str_is_ascii(text))
        return strcasestr(text, folded) != NULL;
    g_autofree char *plain = g_utf8_casefold(text, -1);
    return strstr(plain, folded) != NULL;
}

static bool collect_match(const Record *record, void *data)
{
    Search *search = data;
    if (contains(record->text, search->folded)) {
        g_ptr_array_insert(search->found, (int)search->in_label++, record_copy(record));
        return search->in_label < search->limit;
    }
    for (size_t at = 0; at < record->fields_size && search->found->len < search->limit;
         at += strlen(record->fields + at) + 1) {
        if (contains(record->fields + at, search->folded)) {
            g_ptr_array_add(search->found, record_copy(record));
            break;
        }
    }
    return true;
}

GPtrArray *records_search(Store *store, const Dataset *dataset, const char *text, unsigned limit,
                          GError **error)
{
    g_autofree char *folded = g_utf8_casefold(text, -1);
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    Search search = {.folded = folded, .found = found, .limit = limit};
    if (!records_visit(store, dataset, 0, collect_match, &search, error))
        return NULL;
    g_ptr_array_set_size(found, (int)MIN(found->len, limit));
    return g_steal_pointer(&found);
}
