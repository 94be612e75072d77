#include "data/store/catalog.h"

#include "base/parse/time_parts.h"
#include "base/projection/viewport.h"
#include "data/codec/compression.h"
#include "data/store/document_table.h"
#include "data/store/outline_sum.h"
#include "data/store/skipped_rows.h"
#include "data/store/tables.h"

#include <inttypes.h>
#include <string.h>

/* The order of the columns of `datasets`. */
enum {
    ID,
    NAME,
    NOTES,
    CREDIT,
    SOURCE,
    SIGNATURE,
    TIMEZONE,
    KEY_COLUMN,
    COLUMNS,
    POINTS,
    FIRST,
    LAST,
    START,
    WINDOW,
    WEST,
    NORTH,
    EAST,
    SOUTH,
    LABELS,
    FIRST_ZOOM,
    LAST_ZOOM
};

static gboolean read_categories(sqlite3 *db, Dataset *dataset, GError **error)
{
    g_autoptr(Statement) rows = sql_prepare(
        db, error,
        "SELECT name, count, legend, hue FROM categories WHERE dataset=%" PRId64 " ORDER BY number",
        dataset->id);
    gboolean ok = rows != NULL;
    while (ok && sql_next(rows, &ok, error)) {
        Category category = {g_strdup(sql_text(rows, 0)), sqlite3_column_int64(rows, 1),
                             (int)clamped(sqlite3_column_int(rows, 2), 0, LEGEND_ENTRIES - 1),
                             (Hue)clamped(sqlite3_column_int(rows, 3), 0, HUE_FURTHER - 1)};
        g_array_append_val(dataset->categories, category);
    }
    categories_widen_legend(dataset->categories);
    return ok;
}

/* The members of a dataset that are rows of `properties`. One that is absent keeps its default. */
static const struct {
    const char *key;
    size_t offset;
    int type;
} PROPERTIES[] = {
    {"end", offsetof(Dataset, end), SQLITE_INTEGER},
    {"origin", offsetof(Dataset, origin), SQLITE_INTEGER},
    {"revision", offsetof(Dataset, revision), SQLITE_INTEGER},
    {"last revised", offsetof(Dataset, last_revised), SQLITE_INTEGER},
    {"text", offsetof(Dataset, text_source), SQLITE_TEXT},
    {"category", offsetof(Dataset, category_column), SQLITE_TEXT},
    {"classes", offsetof(Dataset, class_limits), SQLITE_TEXT},
    {"weight", offsetof(Dataset, weight_column), SQLITE_TEXT},
    {"track", offsetof(Dataset, track_column), SQLITE_TEXT},
    {"tracks", offsetof(Dataset, tracks.count), SQLITE_INTEGER},
    {"track gap", offsetof(Dataset, tracks.usual_gap), SQLITE_INTEGER},
    {"track speed", offsetof(Dataset, tracks.speed), SQLITE_FLOAT},
    {"impossible fixes", offsetof(Dataset, tracks.impossible_fixes), SQLITE_INTEGER},
    {"lon", offsetof(Dataset, place_columns[0]), SQLITE_TEXT},
    {"lat", offsetof(Dataset, place_columns[1]), SQLITE_TEXT},
    {"time", offsetof(Dataset, time_columns), SQLITE_TEXT},
    {"crs", offsetof(Dataset, crs), SQLITE_TEXT},
    {"date format", offsetof(Dataset, date_format), SQLITE_TEXT},
    {"unstable id", offsetof(Dataset, unstable_id), SQLITE_TEXT},
    {"day order", offsetof(Dataset, day_order), SQLITE_INTEGER},
    {"kind", offsetof(Dataset, kind), SQLITE_INTEGER},
    {"end lon", offsetof(Dataset, end_columns[0]), SQLITE_TEXT},
    {"end lat", offsetof(Dataset, end_columns[1]), SQLITE_TEXT},
    {"first filter", offsetof(Dataset, first_filter), SQLITE_TEXT},
    {"unit", offsetof(Dataset, unit_column), SQLITE_TEXT},
    {"rate", offsetof(Dataset, is_rate), SQLITE_INTEGER},
    {"placed among", offsetof(Dataset, placed_among), SQLITE_TEXT},
    {"place", offsetof(Dataset, place_column), SQLITE_TEXT},
    {"mends", offsetof(Dataset, mends), SQLITE_TEXT},
    {"unfound", offsetof(Dataset, unfound_names), SQLITE_TEXT},
    {"caveat", offsetof(Dataset, caveat), SQLITE_TEXT},
    {"missing", offsetof(Dataset, missing), SQLITE_TEXT},
    {"suggestions", offsetof(Dataset, suggestions), SQLITE_TEXT},
    {"map dots", offsetof(Dataset, map_dots), SQLITE_INTEGER},
    {"least weight", offsetof(Dataset, least_weight), SQLITE_FLOAT},
    {"mean weight", offsetof(Dataset, mean_weight), SQLITE_FLOAT},
    {"most weight", offsetof(Dataset, most_weight), SQLITE_FLOAT},
    {"map labels", offsetof(Dataset, map_labels), SQLITE_INTEGER},
    {"time unit", offsetof(Dataset, time_unit), SQLITE_INTEGER},
    {"unplaced", offsetof(Dataset, unplaced), SQLITE_INTEGER},
    {"no zone", offsetof(Dataset, names_no_zone), SQLITE_INTEGER},
    {"withheld", offsetof(Dataset, withheld_parts), SQLITE_INTEGER},
};

static gboolean read_properties(sqlite3 *db, Dataset *dataset, GError **error)
{
    dataset->end = dataset->last;
    dataset->origin = dataset->first;
    /* Earlier versions said it only in words. */
    if (strstr(dataset->notes, "withholds the day of the month"))
        dataset->withheld_parts = 1 << TIME_DATE;
    g_autoptr(Statement) rows = sql_prepare(db, error,
                                            "SELECT key, value FROM properties WHERE key NOT IN "
                                            "('areas', 'places', 'skipped') AND dataset=%" PRId64,
                                            dataset->id);
    gboolean ok = rows != NULL;
    while (ok && sql_next(rows, &ok, error)) {
        for (size_t i = 0; i < G_N_ELEMENTS(PROPERTIES); i++) {
            void *member = (char *)dataset + PROPERTIES[i].offset;
            if (!g_str_equal(PROPERTIES[i].key, sql_text(rows, 0)))
                continue;
            if (PROPERTIES[i].type == SQLITE_TEXT)
                dataset_set_text(member, sql_text(rows, 1));
            else if (PROPERTIES[i].type == SQLITE_FLOAT)
                *(double *)member = sqlite3_column_double(rows, 1);
            else
                *(int64_t *)member = sqlite3_column_int64(rows, 1);
        }
    }
    return ok;
}

static gboolean save_properties(sqlite3 *db, const Dataset *dataset, GError **error)
{
    g_autoptr(Statement) insert = sql_prepare(
        db, error, "INSERT OR REPLACE INTO properties VALUES(%" PRId64 ",?,?)", dataset->id);
    gboolean ok = insert != NULL;
    for (size_t i = 0; ok && i < G_N_ELEMENTS(PROPERTIES); i++) {
        const void *member = (const char *)dataset + PROPERTIES[i].offset;
        sql_bind_text(insert, 1, PROPERTIES[i].key);
        if (PROPERTIES[i].type == SQLITE_TEXT)
            sql_bind_text(insert, 2, *(char *const *)member);
        else if (PROPERTIES[i].type == SQLITE_FLOAT)
            sqlite3_bind_double(insert, 2, *(const double *)member);
        else
            sqlite3_bind_int64(insert, 2, *(const int64_t *)member);
        ok = sql_finish(insert, error);
    }
    return ok;
}

/* A property that is read only when it is needed. */
static gboolean save_large(sqlite3 *db, const Dataset *dataset, const char *key, GBytes *bytes,
                           GError **error)
{
    if (!bytes)
        return TRUE;
    g_autoptr(GByteArray) packed = g_byte_array_new();
    compress_onto(packed, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_autoptr(Statement) insert =
        sql_prepare(db, error, "INSERT OR REPLACE INTO properties VALUES(%" PRId64 ",'%s',?)",
                    dataset->id, key);
    if (insert)
        sqlite3_bind_blob64(insert, 1, packed->data, packed->len, SQLITE_STATIC);
    return insert && sql_finish(insert, error);
}

/* Leaves `*bytes` alone if there is none. */
static gboolean read_large(Store *store, const Dataset *dataset, const char *key, GBytes **bytes,
                           GError **error)
{
    sqlite3 *db = store_db_of(store, dataset, error);
    g_autoptr(Statement) row =
        db ? sql_prepare(db, error,
                         "SELECT value FROM properties WHERE key='%s' AND dataset=%" PRId64, key,
                         dataset->id)
           : NULL;
    gboolean ok = row != NULL;
    if (!ok || !sql_next(row, &ok, error))
        return ok;
    const uint8_t *packed = sqlite3_column_blob(row, 0);
    size_t size = 0;
    uint8_t *plain =
        packed ? decompress(packed, (size_t)sqlite3_column_bytes(row, 0), &size) : NULL;
    *bytes = plain ? g_bytes_new_take(plain, size) : NULL;
    return plain || fail_damaged(dataset, error);
}

GBytes *catalog_areas(Store *store, const Dataset *dataset, GError **error)
{
    GBytes *areas = NULL;
    if (read_large(store, dataset, "areas", &areas, error) && !areas)
        fail_damaged(dataset, error);
    return areas;
}

gboolean catalog_own_places(Store *store, const Dataset *dataset, OwnPlaces *places, GError **error)
{
    return read_large(store, dataset, "places", &places->names, error) &&
           read_large(store, dataset, "areas", &places->areas, error);
}

GPtrArray *catalog_skipped_rows(Store *store, const Dataset *dataset, GError **error)
{
    g_autoptr(GBytes) packed = NULL;
    return read_large(store, dataset, "skipped", &packed, error) ? skipped_rows_unpack(packed)
                                                                 : NULL;
}

static Dataset *dataset_from_row(Statement *row)
{
    Dataset *dataset = dataset_new(sql_text(row, NAME));
    dataset->id = sqlite3_column_int64(row, ID);
    dataset_set_text(&dataset->notes, sql_text(row, NOTES));
    dataset_set_text(&dataset->credit, sql_text(row, CREDIT));
    dataset_set_text(&dataset->source, sql_text(row, SOURCE));
    dataset_set_text(&dataset->signature, sql_text(row, SIGNATURE));
    dataset_set_text(&dataset->timezone, sql_text(row, TIMEZONE));
    dataset_set_text(&dataset->key_column, sql_text(row, KEY_COLUMN));
    g_strfreev(dataset->columns);
    dataset->columns = sql_strings(row, COLUMNS);
    dataset->points = sqlite3_column_int64(row, POINTS);
    dataset->first = sqlite3_column_int64(row, FIRST);
    dataset->last = sqlite3_column_int64(row, LAST);
    dataset->start = sqlite3_column_int64(row, START);
    dataset->window = sqlite3_column_int64(row, WINDOW);
    dataset->home = (WorldBox){sqlite3_column_double(row, WEST), sqlite3_column_double(row, NORTH),
                               sqlite3_column_double(row, EAST), sqlite3_column_double(row, SOUTH)};
    dataset->labels = (LabelKind)clamped(sqlite3_column_int(row, LABELS), 0, LABELS_CARD);
    dataset->min_zoom = (int)clamped(sqlite3_column_int(row, FIRST_ZOOM), MIN_ZOOM, MAX_ZOOM);
    dataset->max_zoom = (int)clamped(sqlite3_column_int(row, LAST_ZOOM), MIN_ZOOM, MAX_ZOOM);
    return dataset;
}

static gboolean has_name(gconstpointer dataset, gconstpointer name)
{
    return g_str_equal(((const Dataset *)dataset)->name, name);
}

static gboolean read_datasets(sqlite3 *db, bool bundled, const char *name, GPtrArray *list,
                              GError **error)
{
    if (!db)
        return TRUE;
    g_autoptr(Statement) rows =
        sql_prepare(db, error, "SELECT * FROM datasets WHERE ?1 IS NULL OR name=?1 ORDER BY %s",
                    bundled ? "id" : "name");
    gboolean ok = rows != NULL;
    bool forgets_origins = !bundled && is_document(db);
    sql_bind_text(rows, 1, name);
    while (ok && sql_next(rows, &ok, error)) {
        Dataset *dataset = dataset_from_row(rows);
        dataset->bundled = bundled;
        if (forgets_origins)
            dataset_forget_origin(dataset);
        guint hidden;
        if (g_ptr_array_find_with_equal_func(list, dataset->name, has_name, &hidden))
            g_ptr_array_remove_index(list, hidden);
        g_ptr_array_add(list, dataset);
        ok = read_categories(db, dataset, error) && read_properties(db, dataset, error);
        dataset->map_labels = CLAMP(dataset->map_labels, 0, LABEL_KIND_COUNT - 1);
        dataset->unplaced = CLAMP(dataset->unplaced, 0, INT32_MAX);
        dataset->map_dots = CLAMP(dataset->map_dots, 0, DOTS_KIND_COUNT - 1);
    }
    return ok;
}

static GPtrArray *list_named(Store *store, const char *name, GError **error)
{
    g_autoptr(GPtrArray) list = g_ptr_array_new_with_free_func((GDestroyNotify)dataset_unref);
    sqlite3 *db;
    if (store_bundled_db(store, &db, error) && read_datasets(db, true, name, list, error) &&
        store_user_db(store, false, &db, error) && read_datasets(db, false, name, list, error))
        return g_steal_pointer(&list);
    return NULL;
}

GPtrArray *catalog_list(Store *store, GError **error)
{
    return list_named(store, NULL, error);
}

gboolean catalog_find(Store *store, const char *name, Dataset **dataset, GError **error)
{
    g_autoptr(GPtrArray) list = list_named(store, name, error);
    *dataset = list && list->len ? dataset_ref(list->pdata[0]) : NULL;
    return list != NULL;
}

Dataset *catalog_get(Store *store, const char *name, GError **error)
{
    Dataset *dataset;
    if (catalog_find(store, name, &dataset, error) && !dataset)
        fail(error, "%s: no such dataset\n  `glidemap list` shows those there are", name);
    return dataset;
}

gboolean catalog_drop(sqlite3 *db, int64_t id, GError **error)
{
    return tables_drop(db, id, error) && sql_run(db, error,
                                                 "DELETE FROM categories WHERE dataset=%" PRId64
                                                 "; DELETE FROM properties WHERE dataset=%" PRId64
                                                 "; DELETE FROM datasets WHERE id=%" PRId64,
                                                 id, id, id);
}

gboolean catalog_remove(Store *store, const char *name, GError **error)
{
    g_autoptr(Dataset) dataset = catalog_get(store, name, error);
    if (!dataset)
        return FALSE;
    if (dataset->bundled)
        return fail(error, "%s: this dataset comes with the program and takes no room in the store",
                    name);
    sqlite3 *db;
    if (!store_user_db(store, true, &db, error))
        return FALSE;
    if (sql_run(db, error, "BEGIN IMMEDIATE") && catalog_drop(db, dataset->id, error) &&
        sql_run(db, error, "COMMIT")) {
        /* Giving the room back is a courtesy; on a full disk the removal still stands. */
        sql_run(db, NULL, "PRAGMA incremental_vacuum");
        return TRUE;
    }
    sql_run(db, NULL, "ROLLBACK");
    return FALSE;
}

static gboolean save_categories(sqlite3 *db, const Dataset *dataset, GError **error)
{
    g_autoptr(Statement) insert = sql_prepare(
        db, error, "INSERT OR REPLACE INTO categories VALUES(%" PRId64 ",?,?,?,?,?)", dataset->id);
    gboolean ok = insert != NULL;
    for (unsigned i = 0; ok && i < dataset->categories->len; i++) {
        Category category = category_as_stored(dataset->categories, i);
        sqlite3_bind_int64(insert, 1, i);
        sql_bind_text(insert, 2, category.name);
        sqlite3_bind_int64(insert, 3, category.count);
        sqlite3_bind_int(insert, 4, category.legend);
        sqlite3_bind_int(insert, 5, (int)category.hue);
        ok = sql_finish(insert, error);
    }
    return ok;
}

gboolean catalog_save(sqlite3 *db, Dataset *dataset, GError **error)
{
    if (is_document(db))
        dataset_forget_origin(dataset);
    g_autoptr(Statement) insert = sql_prepare(
        db, error,
        "INSERT OR REPLACE INTO datasets VALUES(?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)");
    if (!insert)
        return FALSE;
    g_autoptr(GString) columns = g_string_new(NULL);
    for (GStrv column = dataset->columns; *column; column++)
        g_string_append_len(columns, *column, (gssize)strlen(*column) + 1);
    const char *texts[] = {dataset->name,      dataset->notes,     dataset->credit,
                           dataset->source,    dataset->signature, dataset->timezone,
                           dataset->key_column};
    const int64_t integers[] = {dataset->points, dataset->first, dataset->last, dataset->start,
                                dataset->window};
    const double home[] = {dataset->home.west, dataset->home.north, dataset->home.east,
                           dataset->home.south};
    sqlite3_bind_int64(insert, 1 + ID, dataset->id);
    for (int i = NAME; i <= KEY_COLUMN; i++)
        sql_bind_text(insert, 1 + i, texts[i - NAME]);
    sqlite3_bind_blob(insert, 1 + COLUMNS, columns->str, (int)columns->len, SQLITE_STATIC);
    for (int i = POINTS; i <= WINDOW; i++)
        sqlite3_bind_int64(insert, 1 + i, integers[i - POINTS]);
    for (int i = WEST; i <= SOUTH; i++)
        sqlite3_bind_double(insert, 1 + i, home[i - WEST]);
    sqlite3_bind_int(insert, 1 + LABELS, (int)dataset->labels);
    sqlite3_bind_int(insert, 1 + FIRST_ZOOM, dataset->min_zoom);
    sqlite3_bind_int(insert, 1 + LAST_ZOOM, dataset->max_zoom);
    return sql_finish(insert, error) && save_categories(db, dataset, error) &&
           save_properties(db, dataset, error) && outline_sum_save(db, dataset, error) &&
           save_large(db, dataset, "skipped", dataset->new_skipped, error) &&
           save_large(db, dataset, "areas", dataset->new_places.areas, error) &&
           save_large(db, dataset, "places", dataset->new_places.names, error);
}
