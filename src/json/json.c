/* JSON records as rows: in an array, one to a line, or within a wrapper. Nested keys become columns
 * with dots. GeoJSON's and ArcGIS's features are records with a geometry. */
#include "json/json.h"
#include "base/failure.h"
#include "base/number.h"
#include "rows/spool.h"
#include "json/json_path.h"

#include <errno.h>
#include <math.h>
#include <string.h>

typedef struct {
    Spool *spool;
    JsonPath path;
    const char *records; /* their path */
    GHashTable *outside; /* the values around the records, by path */
    int64_t count;
    const char *id_column;
    GError **error;
    /* Of the record in hand: */
    int depth;      /* -1 between records */
    GString *whole; /* an array or a geometry, as JSON text */
    char *whole_key;
    int whole_depth;
    bool is_feature, has_own_id;
    GString *feature_id, *geometry;
    double seconds_ago;
} Json;

/* A feature's values are under one of these keys. */
static const char *const WRAPPERS[] = {"properties.", "attributes."};
/* Paths outside the records that name the coordinate system, the best first. */
static const char *const CRS_PATHS[] = {"crs.properties.name", "crs.properties.code",
                                        "spatialReference.latestWkid", "spatialReference.wkid"};
static const char *const PARTIAL_PATHS[] = {"exceededTransferLimit",
                                            "properties.exceededTransferLimit",
                                            "next",
                                            "next_page",
                                            "nextPage",
                                            "links.next",
                                            "paging.next",
                                            "pagination.next",
                                            "meta.next",
                                            "meta.next_token",
                                            "nextPageToken",
                                            "@odata.nextLink",
                                            "has_more"};

static const char *key_of(const Json *json)
{
    const char *key = json->path.text->str + strlen(json->records);
    return key + (*key == '.');
}

static void set_cell(Json *json, const char *key, const char *text, size_t length)
{
    for (size_t i = 0; i < G_N_ELEMENTS(WRAPPERS); i++) {
        if (g_str_has_prefix(key, WRAPPERS[i])) {
            key += strlen(WRAPPERS[i]);
            json->has_own_id |= g_str_equal(key, "id");
            spool_set(json->spool, key, text, length);
            return;
        }
    }
    if (g_str_equal(key, "type") && length == strlen("Feature") &&
        memcmp(text, "Feature", length) == 0)
        json->is_feature = true;
    else if (g_str_equal(key, "id"))
        g_string_append_len(g_string_truncate(json->feature_id, 0), text, (gssize)length);
    else if (length > 0 || (!g_str_equal(key, "geometry") && !g_str_equal(key, "properties")))
        spool_set(json->spool, key, text, length);
    if (g_str_equal(key, "seen_pos")) {
        g_autofree char *number = g_strndup(text, length);
        json->seconds_ago = g_ascii_strtod(number, NULL);
    }
}

/* Lists are shown to people, so their strings are not escaped again. Numbers in quotes are numbers.
 */
static void append_whole(Json *json, JsonEvent event, const char *text, size_t length)
{
    GString *whole = json->whole;
    if (whole->len > 16 * (size_t)MAX_ROW_BYTES)
        return;
    if (event == JSON_EVENT_END) {
        g_string_append_c(whole, json->path.is_array[json->path.depth - 1] ? ']' : '}');
        return;
    }
    if (whole->len > 0 && !strchr("[{:", whole->str[whole->len - 1]))
        g_string_append(whole, ", ");
    bool quoted = event == JSON_EVENT_KEY ||
                  (event == JSON_EVENT_STRING && (length == 0 || !strchr("-0123456789", *text) ||
                                                  !strstr(json->path.text->str, "coordinates")));
    g_string_append(whole, event == JSON_EVENT_OBJECT  ? "{"
                           : event == JSON_EVENT_ARRAY ? "["
                           : event == JSON_EVENT_NULL  ? "null"
                           : quoted                    ? "\""
                                                       : "");
    g_string_append_len(whole, text, (gssize)length);
    g_string_append(whole, event == JSON_EVENT_KEY ? "\":" : quoted ? "\"" : "");
}

static void finish_whole(Json *json)
{
    g_autofree char *key = g_steal_pointer(&json->whole_key);
    const char *text = json->whole->str;
    LonLat place;
    if (g_str_equal(key, "geometry"))
        g_string_assign(json->geometry, text);
    else if (g_str_has_suffix(key, "coordinates") && json_pair_parse(text, &place)) {
        /* Twitter's older form is the one that has the latitude first. */
        bool swapped = g_str_equal(key, "geo.coordinates");
        g_autofree char *pair =
            g_strdup_printf("[%s, %s]", number_text(swapped ? place.lat : place.lon).text,
                            number_text(swapped ? place.lon : place.lat).text);
        set_cell(json, key, pair, strlen(pair));
    } else if (!g_str_equal(key, "bbox"))
        set_cell(json, key, text, g_str_equal(text, "[]") ? 0 : json->whole->len);
}

static bool finish_record(Json *json)
{
    LonLat place;
    bool is_shape = false;
    bool has_place = geometry_point_on_json(json->geometry->str, &place, &is_shape);
    if (json->is_feature || has_place)
        spool_set_place(json->spool, has_place ? &place : NULL, is_shape);
    if (json->feature_id->len > 0)
        spool_set_text(json->spool, json->has_own_id ? "feature id" : "id", json->feature_id->str);
    if (json->feature_id->len > 0 && json->is_feature && !json->id_column)
        json->id_column = json->has_own_id ? "feature id" : "id";
    /* A snapshot, as of a receiver of aircraft, has one time for all its records. */
    const char *now = g_hash_table_lookup(json->outside, "now");
    double seconds;
    if (now)
        spool_set_text(json->spool, "now",
                       number_parse(now, 0, 1e11, &seconds)
                           ? number_text(floor(seconds - json->seconds_ago)).text
                           : now);
    json->depth = -1;
    return spool_end_row(json->spool, ++json->count, json->error);
}

static void start_record(Json *json)
{
    json->depth = json->path.depth;
    json->is_feature = json->has_own_id = false;
    json->seconds_ago = 0;
    g_string_truncate(json->feature_id, 0);
    g_string_truncate(json->geometry, 0);
}

static bool handle_in_record(Json *json, JsonEvent event, const char *text, size_t length)
{
    if (!json->whole_key &&
        (event == JSON_EVENT_ARRAY ||
         (event == JSON_EVENT_OBJECT && g_str_equal(key_of(json), "geometry")))) {
        json->whole_key = g_strdup(key_of(json));
        json->whole_depth = json->path.depth;
        g_string_truncate(json->whole, 0);
    }
    if (json->whole_key) {
        append_whole(json, event, text, length);
        if (event == JSON_EVENT_END && json->path.depth - 1 == json->whole_depth)
            finish_whole(json);
    } else if (event == JSON_EVENT_BOOLEAN && g_str_has_prefix(key_of(json), WRAPPERS[0])) {
        set_cell(json, key_of(json), *text == 't' ? "1" : "0", 1); /* as in other GIS formats */
    } else if (event >= JSON_EVENT_STRING) {
        set_cell(json, key_of(json), text, length);
    } else if (event == JSON_EVENT_END && json->path.depth - 1 == json->depth) {
        return finish_record(json);
    }
    return true;
}

static bool listen(void *data, JsonEvent event, const char *text, size_t length)
{
    Json *json = data;
    bool goes_on = true;
    const char *path = json->path.text->str;
    if (json->depth >= 0)
        goes_on = handle_in_record(json, event, text, length);
    else if (event == JSON_EVENT_OBJECT && json_path_is_element(&json->path) &&
             g_str_equal(path, json->records))
        start_record(json);
    else if (event == JSON_EVENT_STRING && g_str_equal(path, "links[].rel") && length == 4 &&
             memcmp(text, "next", 4) == 0)
        g_hash_table_insert(json->outside, g_strdup("next"), g_strdup("true"));
    else if (event >= JSON_EVENT_STRING && length > 0 &&
             g_hash_table_size(json->outside) < MAX_COLUMNS)
        g_hash_table_insert(json->outside, g_strdup(path), g_strndup(text, MIN(length, 200)));
    json_path_follow(&json->path, event, text, length);
    return goes_on;
}

static gboolean find_projection(const Json *json, Projection **projection, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(CRS_PATHS); i++) {
        const char *name = g_hash_table_lookup(json->outside, CRS_PATHS[i]);
        if (!name)
            continue;
        const char *colon = strrchr(name, ':'), *code = colon ? colon + 1 : name;
        if (strstr(name, "CRS84") || g_str_equal(code, "4326"))
            return TRUE;
        bool is_web_mercator = g_str_equal(code, "102100") || g_str_equal(code, "900913");
        *projection = projection_from_code(is_web_mercator ? "3857" : code, NULL);
        return *projection ||
               fail_as(error, FAILURE_UNSURE,
                       "its coordinate system \"%.60s\" is unknown\n  name it with --crs EPSG:N",
                       name);
    }
    return TRUE;
}

static bool is_partial(const Json *json)
{
    for (size_t i = 0; i < G_N_ELEMENTS(PARTIAL_PATHS); i++) {
        const char *value = g_hash_table_lookup(json->outside, PARTIAL_PATHS[i]);
        if (value && !g_str_equal(value, "false"))
            return true;
    }
    return false;
}

RowReader *json_open(Source *source, const ReadOptions *options, GString *notes, GError **error)
{
    g_autoptr(FILE) file = fopen(source->path, "rbe");
    if (!file) {
        fail(error, "%s", g_strerror(errno));
        return NULL;
    }
    g_autofree char *records =
        json_find_records(file, source->used_layer ? NULL : options->layer, notes, error);
    g_autoptr(Spool) spool =
        records
            ? spool_new(source, g_str_equal(records, "features[]") ? "feature" : "record", error)
            : NULL;
    g_autoptr(GString) path = g_string_new(NULL);
    g_autoptr(GString) whole = g_string_new(NULL);
    g_autoptr(GString) feature_id = g_string_new(NULL);
    g_autoptr(GString) geometry = g_string_new(NULL);
    g_autoptr(GHashTable) outside = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Json json = {.spool = spool,
                 .path.text = path,
                 .records = records,
                 .outside = outside,
                 .error = error,
                 .depth = -1,
                 .whole = whole,
                 .feature_id = feature_id,
                 .geometry = geometry};
    Projection *projection = NULL;
    gboolean ok = spool && fseek(file, 0, SEEK_SET) == 0 &&
                  json_stream(file, listen, &json, error) &&
                  (options->crs || find_projection(&json, &projection, error));
    g_free(json.whole_key);
    RowReader *reader = ok ? spool_into_reader(g_steal_pointer(&spool), projection, error) : NULL;
    if (reader) {
        reader->pairs_lon_first = true;
        reader->id_column = json.id_column;
        reader->is_partial = is_partial(&json);
    }
    return reader;
}
