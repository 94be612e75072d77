#include "ingest/json/record_rows.h"

#include "base/number.h"
#include "base/timestamp.h"
#include "ingest/json/cells.h"
#include "ingest/json/kinds.h"
#include "ingest/json/series.h"

#include <math.h>

/* In degrees: a place so near the row's is the same one, written again. */
#define SAME_PLACE 1e-3
enum { PATHS_TOLD = 4 };

struct RecordRows {
    Cells cells;
    const JsonRecords *records;
    const Envelope *envelope;
    Finder finder;
    GArray *found[MAX_NESTING + 1]; /* of the record at each level */
    JsonNode *outer[MAX_NESTING + 1];
    Kinds places, times;
    GHashTable *left; /* the places not taken, by path */
    bool has_geometry, has_features, has_times, has_ends, needs_row_time;
    const char *id_column, *row_key;
    int64_t count;
    GError **error;
};

RecordRows *record_rows_new(Spool *spool, const JsonTree *tree, const JsonRecords *records,
                            const Envelope *envelope)
{
    RecordRows rows = {.cells = {spool, tree, g_string_new(NULL), g_string_new(NULL)},
                       .records = records,
                       .envelope = envelope,
                       .finder = finder_make(),
                       .places = kinds_make(),
                       .times = kinds_make(),
                       .left = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    for (size_t i = 0; i < G_N_ELEMENTS(rows.found); i++)
        rows.found[i] = g_array_new(FALSE, FALSE, sizeof(Finding));
    return g_memdup2(&rows, sizeof rows);
}

void record_rows_free(RecordRows *rows)
{
    g_string_free(rows->cells.path, TRUE);
    g_string_free(rows->cells.text, TRUE);
    finder_clear(&rows->finder);
    kinds_clear(&rows->places);
    kinds_clear(&rows->times);
    g_hash_table_unref(rows->left);
    for (size_t i = 0; i < G_N_ELEMENTS(rows->found); i++)
        g_array_unref(rows->found[i]);
    g_free(rows);
}

void record_rows_leave_place(RecordRows *rows, const char *path)
{
    count_path(rows->left, path);
}

static JsonNode *geometry_of(const JsonTree *tree, JsonNode *record)
{
    JsonNode *geometry = json_member(tree, record, "geometry");
    return geometry && json_is_geometry(tree, geometry) ? geometry : NULL;
}

static bool read_geometry(RecordRows *rows, JsonNode *geometry, LonLat *place, bool *is_shape)
{
    const JsonTree *tree = rows->cells.tree;
    if (!geometry || json_read_pair(tree, json_member(tree, geometry, "coordinates"), place))
        return geometry != NULL;
    json_write(tree, geometry, false, g_string_truncate(rows->cells.text, 0));
    return geometry_point_on_json(rows->cells.text->str, place, is_shape);
}

static bool is_near(LonLat a, LonLat b)
{
    return fabs(a.lon - b.lon) < SAME_PLACE && fabs(a.lat - b.lat) < SAME_PLACE;
}

static void set_place(RecordRows *rows, JsonNode *record, const GArray *found, bool is_feature)
{
    LonLat place = {0};
    bool is_shape = false;
    bool has_geometry =
        read_geometry(rows, geometry_of(rows->cells.tree, record), &place, &is_shape);
    const Finding *own = has_geometry || is_feature ? NULL : findings_best(found, KEY_POINT);
    place = own ? own->place : place;
    rows->has_geometry |= has_geometry || is_feature;
    if (has_geometry || is_feature || own)
        spool_set_place(rows->cells.spool, has_geometry || own ? &place : NULL, is_shape);
    kinds_count(&rows->places, found, KEY_POINT, own);
    /* Beside a shape or projected coordinates, a feature's own degrees are the same place. */
    bool can_compare = own || (has_geometry && !is_shape && fabs(place.lat) <= 90);
    for (unsigned i = 0; i < found->len; i++) {
        const Finding *other = &g_array_index(found, Finding, i);
        if (other->role == KEY_POINT && (can_compare || other->list) &&
            !is_near(other->place, place))
            count_path(rows->left, other->path);
    }
}

/* Returns whether it has set the row's time. */
static bool set_offset_time(RecordRows *rows, JsonNode *record, int level)
{
    const JsonTree *tree = rows->cells.tree;
    bool is_set = false;
    for (const JsonOffset *offset = JSON_OFFSETS; offset->key; offset++) {
        JsonNode *around = level ? json_member(tree, rows->outer[level - 1], offset->base) : NULL;
        const char *base =
            around ? json_text(tree, around) : envelope_value(rows->envelope, offset->base);
        JsonNode *own = base ? json_member(tree, record, offset->key) : NULL;
        if (!base || (!own && !offset->column))
            continue;
        double seconds = offset->seconds * g_ascii_strtod(json_text(tree, own), NULL), start;
        const char *column = offset->column ? offset->column : ROW_TIME_COLUMN;
        Timestamp time;
        bool zoned;
        if (number_parse(base, 0, 1e11, &start))
            spool_set_text(rows->cells.spool, column, number_text(floor(start + seconds)).text);
        else if (fabs(seconds) < 1e9 && timestamp_parse_iso(base, &time, &zoned) && zoned)
            spool_set_text(rows->cells.spool, column, timestamp_text(time + (Seconds)seconds).text);
        else
            spool_set_text(rows->cells.spool, column, base);
        is_set |= !offset->column;
    }
    rows->needs_row_time |= is_set;
    return is_set;
}

/* A row with no time of its own has that of the nearest record around it. */
static void set_times(RecordRows *rows, JsonNode *record, int level)
{
    const Finding *time = findings_best(rows->found[level], KEY_TIME);
    kinds_count(&rows->times, rows->found[level], KEY_TIME, time);
    if (set_offset_time(rows, record, level))
        return;
    while (!time && level > 0)
        time = findings_best(rows->found[--level], KEY_TIME);
    const Finding *end = time ? findings_best(rows->found[level], KEY_END) : NULL;
    rows->has_times |= time != NULL;
    rows->has_ends |= end != NULL;
    if (time)
        spool_set_text(rows->cells.spool, ROW_TIME_COLUMN, json_text(rows->cells.tree, time->node));
    if (end)
        spool_set_text(rows->cells.spool, ROW_END_COLUMN, json_text(rows->cells.tree, end->node));
}

/* Returns whether the record is a feature. */
static bool set_cells(RecordRows *rows, JsonNode *record, int level, bool is_one_row)
{
    const JsonTree *tree = rows->cells.tree;
    rows->cells.has_own_id = false;
    if (rows->row_key)
        spool_set_text(rows->cells.spool, "key", rows->row_key);
    for (int i = 0; i < level; i++)
        cells_set_outer(&rows->cells, rows->outer[i], record);
    cells_set_record(&rows->cells, record);
    bool is_feature = g_str_equal(json_text(tree, json_member(tree, record, "type")), "Feature");
    const char *id = json_text(tree, json_member(tree, record, "id")),
               *column = rows->cells.has_own_id ? "feature id" : "id";
    if (*id)
        spool_set_text(rows->cells.spool, column, id);
    if (*id && is_feature && is_one_row && !rows->id_column)
        rows->id_column = column;
    rows->has_features |= is_feature;
    return is_feature;
}

static void set_vertex(RecordRows *rows, const Series *series, size_t index)
{
    LonLat place;
    Spool *spool = rows->cells.spool;
    bool has_place = json_read_pair(rows->cells.tree, series->vertices->pdata[index], &place);
    spool_set_place(spool, has_place ? &place : NULL, false);
    spool_set_text(spool, ROW_TIME_COLUMN, series_time(series, rows->cells.tree, index));
    spool_set_text(spool, LINE_COLUMN, number_text((double)rows->count).text);
    rows->has_geometry = rows->needs_row_time = true;
}

static gboolean add_series(RecordRows *rows, JsonNode *record, int level, const Series *series)
{
    gboolean ok = TRUE;
    for (size_t row = 0; ok && row < series->count; row++) {
        set_cells(rows, record, level, false);
        for (unsigned i = 0; i < series->columns->len; i++) {
            const SeriesColumn *column = &g_array_index(series->columns, SeriesColumn, i);
            if (column->items->pdata[row] && column->items != series->times)
                cells_set(&rows->cells, column->path, column->items->pdata[row]);
        }
        if (series->vertices)
            set_vertex(rows, series, row);
        ok = spool_end_row(rows->cells.spool,
                           rows->records->is_lone ? (int64_t)row + 1 : rows->count, rows->error);
    }
    return ok;
}

/* The object whose members, at least two of them, each have a place; NULL if there is none. */
static JsonNode *keyed_records(JsonNode *object, const GArray *found)
{
    JsonNode *holder = NULL;
    unsigned holders = 0, next = 0;
    JSON_EACH(member, object)
    {
        bool holds = false;
        for (;
             next < found->len && g_array_index(found, Finding, next).node < member + member->size;
             next++) {
            const Finding *finding = &g_array_index(found, Finding, next);
            if (finding->role == KEY_POINT && finding->node == member)
                return NULL;
            holds |= finding->role == KEY_POINT && finding->node > member;
        }
        holder = holds && member->kind == JSON_EVENT_OBJECT ? member : holder;
        holders += holds && member->kind == JSON_EVENT_OBJECT;
    }
    return holders > 1 ? object : holder ? keyed_records(holder, found) : NULL;
}

static GPtrArray *lists_of_rows(RecordRows *rows, JsonNode *record, int level)
{
    const GArray *found = rows->found[level];
    JsonNode *keyed = rows->records->is_lone && level == 0 ? keyed_records(record, found) : NULL;
    GPtrArray *lists = NULL;
    if (geometry_of(rows->cells.tree, record) || (!keyed && findings_best(found, KEY_POINT)))
        return NULL;
    for (unsigned i = 0; i < found->len; i++) {
        const Finding *finding = &g_array_index(found, Finding, i);
        JsonNode *list = keyed ? keyed : finding->list;
        if (finding->role != KEY_POINT || list->makes_rows)
            continue;
        list->makes_rows = true;
        lists = lists ? lists : g_ptr_array_new();
        g_ptr_array_add(lists, list);
    }
    return lists;
}

static gboolean add_record(RecordRows *rows, JsonNode *record, int level);

static gboolean add_members(RecordRows *rows, JsonNode *list, int level)
{
    gboolean ok = TRUE;
    JSON_EACH(item, list)
    {
        if (list->kind == JSON_EVENT_OBJECT) {
            rows->row_key = json_key(rows->cells.tree, item);
            rows->count += item > list + 1;
        }
        if (ok && item->kind == JSON_EVENT_OBJECT)
            ok = add_record(rows, item, level);
        else if (ok && item->kind == JSON_EVENT_ARRAY)
            ok = add_members(rows, item, level);
    }
    return ok;
}

static gboolean add_record(RecordRows *rows, JsonNode *record, int level)
{
    const JsonTree *tree = rows->cells.tree;
    GArray *found = g_array_set_size(rows->found[level], 0);
    finder_search(&rows->finder, tree, record, found);
    g_autoptr(Series) series =
        record->size > record->count + 1 && !findings_best(found, KEY_POINT)
            ? series_find(tree, record, rows->finder.keys, rows->records->is_lone && level == 0)
            : NULL;
    if (series)
        return add_series(rows, record, level, series);
    g_autoptr(GPtrArray) lists = lists_of_rows(rows, record, level);
    if (!lists) {
        set_place(rows, record, found, set_cells(rows, record, level, true));
        set_times(rows, record, level);
        return spool_end_row(rows->cells.spool, rows->count, rows->error);
    }
    gboolean ok = TRUE;
    rows->outer[level] = record;
    /* What is around keyed records is the file's wrapper, which would be the same in every row. */
    for (unsigned i = 0; ok && i < lists->len; i++)
        ok = add_members(rows, lists->pdata[i],
                         level + (((JsonNode *)lists->pdata[i])->kind == JSON_EVENT_ARRAY));
    return ok;
}

gboolean record_rows_add(RecordRows *rows, GError **error)
{
    rows->error = error;
    rows->count++;
    if (!rows->records->are_lists)
        return add_record(rows, rows->cells.tree->nodes, 0);
    cells_set_items(&rows->cells, rows->cells.tree->nodes, rows->records->names);
    return spool_end_row(rows->cells.spool, rows->count, error);
}

static void tell_of_left(const RecordRows *rows, GString *notes)
{
    g_autoptr(GList) paths = g_list_sort(g_hash_table_get_keys(rows->left), (GCompareFunc)strcmp);
    g_autoptr(GString) where = g_string_new(NULL);
    int64_t total = 0;
    int told = 0;
    for (const GList *path = paths; path; path = path->next) {
        g_autofree char *shown = g_utf8_make_valid(path->data, -1);
        total += *(int64_t *)g_hash_table_lookup(rows->left, path->data);
        if (told++ <= PATHS_TOLD)
            g_string_append_printf(where, "%s%s", told > 1 ? ", " : "",
                                   told > PATHS_TOLD ? "and more" : shown);
    }
    if (total > 0)
        g_string_append_printf(notes, "Not taken: %s more place%s in the file, under %s.\n",
                               count_text(total).text, total == 1 ? "" : "s", where->str);
}

void record_rows_finish(RecordRows *rows, GString *notes)
{
    Spool *spool = rows->cells.spool;
    const JsonPublisher *publisher = rows->records->publisher;
    /* A collection of features is stamped with the time of its download, not of its data. */
    const char *shared_time =
        rows->has_times || rows->has_features || rows->records->are_lists || rows->needs_row_time
            ? NULL
        : publisher && publisher->time ? envelope_value(rows->envelope, publisher->time)
                                       : envelope_time(rows->envelope);
    bool has_row_time = rows->needs_row_time || kinds_are_several(&rows->times);
    if (!rows->has_geometry && !kinds_are_several(&rows->places))
        spool_drop_places(spool);
    if (!has_row_time)
        spool_drop_column(spool, ROW_TIME_COLUMN);
    if (!has_row_time || !rows->has_ends)
        spool_drop_column(spool, ROW_END_COLUMN);
    if (shared_time)
        spool_set_for_all(spool, FILE_TIME_COLUMN, shared_time);
    tell_of_left(rows, notes);
}

int64_t record_rows_records(const RecordRows *rows)
{
    return rows->count;
}

const char *record_rows_id_column(const RecordRows *rows)
{
    return rows->id_column;
}
