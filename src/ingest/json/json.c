/* Finds the records, and then streams the file: each record in turn is built in memory and made
 * into rows, and what lies around them is kept as the envelope. */
#include "ingest/json/json.h"

#include "base/failure.h"
#include "ingest/json/path.h"
#include "ingest/json/record_rows.h"

#include <errno.h>
#include <inttypes.h>

typedef struct {
    const JsonRecords *records;
    JsonPath path;
    JsonTree *tree;
    Envelope *envelope;
    RecordRows *rows;
    CoordinateWatch watch;
    GError **error;
} Json;

static bool listen(void *data, JsonEvent event, const char *text, size_t length)
{
    Json *json = data;
    const char *path = json->path.text->str;
    if (json->tree->depth == 0) {
        if (event != (json->records->are_lists ? JSON_EVENT_ARRAY : JSON_EVENT_OBJECT) ||
            !json_path_is_element(&json->path) || !g_str_equal(path, json->records->path)) {
            bool is_letter = json->watch.awaited.is_letter;
            KeyRole role = coordinate_watch(&json->watch, event, text, length);
            /* A place outside any list is that of the whole, such as its centre. */
            if (role >= KEY_LAT && !is_letter && !json->records->publisher &&
                !strstr(path, "geometry.") && json->path.depth > 1 && strstr(path, "[]."))
                record_rows_leave_place(json->rows, path);
            envelope_add(json->envelope, path, event, text, length);
            json_path_follow(&json->path, event, text, length);
            return true;
        }
        json_tree_reset(json->tree);
    }
    if (!json_tree_add(json->tree, event, text, length))
        return fail(json->error, "record %" PRId64 ": larger than the limit of %d MB",
                    record_rows_records(json->rows) + 1, MAX_RECORD_MB);
    return json->tree->depth > 0 || record_rows_add(json->rows, json->error);
}

/* A file that is one record is its own envelope. */
static void take_envelope_from(const JsonTree *tree, JsonNode *object, GString *path,
                               Envelope *envelope)
{
    JSON_EACH(member, object)
    {
        size_t length = json_path_extend(path, json_key(tree, member));
        if (member->kind == JSON_EVENT_OBJECT && g_str_has_prefix(path->str, "crs"))
            take_envelope_from(tree, member, path, envelope);
        else if (!json_has_members(member) && (length > 0 || !g_str_has_prefix(path->str, "total")))
            envelope_add(envelope, path->str, member->kind, json_text(tree, member), member->count);
        g_string_truncate(path, length);
    }
}

static RowReader *read_records(FILE *file, Source *source, const JsonRecords *records,
                               const ReadOptions *options, GString *notes, GError **error)
{
    g_autoptr(Spool) spool =
        spool_new(source, g_str_equal(records->path, "features[]") ? "feature" : "record", error);
    if (!spool)
        return NULL;
    g_auto(JsonTree) tree = json_tree_make();
    g_autoptr(GString) path = g_string_new(NULL);
    g_autoptr(Envelope) envelope = envelope_new();
    g_autoptr(Keys) keys = keys_new();
    g_autoptr(RecordRows) rows = record_rows_new(spool, &tree, records, envelope);
    Json json = {records, {.text = path}, &tree, envelope, rows, {.keys = keys}, error};
    CoordinateSystem *system = NULL;
    rewind(file);
    if (!json_stream(file, source->is_head, listen, &json, error))
        return NULL;
    if (records->is_lone && record_rows_records(rows) > 0)
        take_envelope_from(&tree, tree.nodes, path, envelope);
    if (!options->crs && !envelope_coordinate_system(envelope, &system, error))
        return NULL;
    record_rows_finish(rows, notes);
    RowReader *reader = spool_into_reader(g_steal_pointer(&spool), system, error);
    if (reader) {
        const char *key = envelope_value(envelope, "objectIdFieldName");
        reader->pairs_lon_first = true;
        reader->id_column = g_strdup(key ? key : record_rows_id_column(rows));
        reader->declares_id = key != NULL;
        reader->paging = envelope_paging(envelope);
        reader->paging.records = record_rows_records(rows);
    }
    return reader;
}

RowReader *json_open(Source *source, const ReadOptions *options, GString *notes, GError **error)
{
    g_autoptr(FILE) file = fopen(source->path, "rbe");
    g_auto(JsonRecords) records = {0};
    if (!file)
        fail(error, "%s", g_strerror(errno));
    return file && json_find_records(file, source, source->used_layer ? NULL : options->layer,
                                     &records, notes, error)
               ? read_records(file, source, &records, options, notes, error)
               : NULL;
}
