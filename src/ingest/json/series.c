#include "ingest/json/series.h"

#include "base/parse/coordinates.h"

/* A fourth coordinate below this is a measure along the line, not seconds since 1970. */
#define EARLIEST_VERTEX_TIME 1e8

typedef struct {
    const JsonTree *tree;
    Keys *keys;
    bool is_lone;
    JsonNode *anchor; /* the list that says how many rows there are */
    bool is_line;
    Series *series;
    GString *path;
} Search;

static bool is_line(const Search *search, const JsonNode *node)
{
    return node->kind == JSON_EVENT_ARRAY && node->count > 0 && node[1].kind == JSON_EVENT_ARRAY &&
           g_str_equal(json_key(search->tree, node), "coordinates");
}

static bool is_column_of_places(const Search *search, const JsonNode *node)
{
    LonLat place;
    if (node->count < 2 || json_has_members(node + 1) ||
        (node->kind == JSON_EVENT_OBJECT && !search->is_lone))
        return false;
    KeyMeaning meaning = keys_meaning(search->keys, json_key(search->tree, node));
    const char *first = json_text(search->tree, node + 1);
    return (meaning.role == KEY_LAT && (!meaning.is_letter || search->is_lone)) ||
           (meaning.role == KEY_POINT && search->is_lone && g_utf8_validate(first, -1, NULL) &&
            point_parse(first, false, &place));
}

static void find_anchor(Search *search, JsonNode *object)
{
    JSON_EACH(member, object)
    {
        if (search->anchor || !json_has_members(member))
            continue;
        search->is_line = is_line(search, member);
        if (search->is_line || is_column_of_places(search, member))
            search->anchor = member;
        else if (member->kind == JSON_EVENT_OBJECT)
            find_anchor(search, member);
    }
}

/* Through the parts of a line that has several. */
static void gather_leaves(JsonNode *list, bool of_lists, GPtrArray *leaves)
{
    JSON_EACH(item, list)
    {
        bool has_parts = item->kind == JSON_EVENT_ARRAY &&
                         (!of_lists || (item->count > 0 && item[1].kind == JSON_EVENT_ARRAY));
        if (has_parts)
            gather_leaves(item, of_lists, leaves);
        else
            g_ptr_array_add(leaves, item);
    }
}

/* In the order of the anchor's keys, which a column need not keep to. */
static void gather_by_key(const Search *search, JsonNode *column, GPtrArray *items)
{
    g_autoptr(GHashTable) by_key = g_hash_table_new(g_str_hash, g_str_equal);
    bool shares_a_key = false;
    JSON_EACH(item, column)
    {
        g_hash_table_insert(by_key, (char *)json_key(search->tree, item), item);
    }
    JSON_EACH(row, search->anchor)
    {
        g_ptr_array_add(items, g_hash_table_lookup(by_key, json_key(search->tree, row)));
        shares_a_key |= items->pdata[items->len - 1] != NULL;
    }
    g_ptr_array_set_size(items, shares_a_key ? (int)items->len : 0);
}

static GPtrArray *items_of(const Search *search, JsonNode *list)
{
    GPtrArray *items = g_ptr_array_new();
    if (list->kind != search->anchor->kind || (search->is_line && list == search->anchor))
        return items;
    if (search->is_line) {
        gather_leaves(list, false, items);
    } else if (list->kind == JSON_EVENT_OBJECT) {
        gather_by_key(search, list, items);
    } else {
        JSON_EACH(item, list)
        {
            g_ptr_array_add(items, item);
        }
    }
    return items;
}

static void gather_columns(Search *search, JsonNode *object, GPtrArray *lists)
{
    Series *series = search->series;
    JSON_EACH(member, object)
    {
        if (!json_has_members(member))
            continue;
        const char *key = json_key(search->tree, member);
        size_t length = json_path_extend(search->path, key);
        g_autoptr(GPtrArray) items = items_of(search, member);
        if (items->len == series->count && !g_str_equal(key, "bbox")) {
            if (search->is_line && !series->times &&
                (strcasestr(key, "time") || strcasestr(key, "date")))
                series->times = items;
            SeriesColumn column = {g_strdup(search->path->str), g_steal_pointer(&items)};
            g_array_append_val(series->columns, column);
            g_ptr_array_add(lists, member);
        } else if (member->kind == JSON_EVENT_OBJECT) {
            gather_columns(search, member, lists);
        }
        g_string_truncate(search->path, length);
    }
}

Series *series_find(const JsonTree *tree, JsonNode *record, Keys *keys, bool is_lone)
{
    Search search = {.tree = tree, .keys = keys, .is_lone = is_lone};
    find_anchor(&search, record);
    if (!search.anchor)
        return NULL;
    g_autoptr(GString) path = g_string_new(NULL);
    search.path = path;
    g_autoptr(GPtrArray) lists = g_ptr_array_new();
    g_autoptr(Series) series = search.series = g_new0(Series, 1);
    series->columns = g_array_new(FALSE, FALSE, sizeof(SeriesColumn));
    series->count = search.anchor->count;
    if (search.is_line) {
        series->vertices = g_ptr_array_new();
        gather_leaves(search.anchor, true, series->vertices);
        series->count = series->vertices->len;
    }
    if (series->count == 0)
        return NULL;
    gather_columns(&search, record, lists);
    if (search.is_line && !series->times &&
        g_ascii_strtod(series_time(series, tree, 0), NULL) < EARLIEST_VERTEX_TIME)
        return NULL;
    search.anchor->makes_rows = true;
    for (unsigned i = 0; i < lists->len; i++)
        ((JsonNode *)lists->pdata[i])->makes_rows = true;
    return g_steal_pointer(&series);
}

void series_free(Series *series)
{
    for (unsigned i = 0; i < series->columns->len; i++) {
        g_free(g_array_index(series->columns, SeriesColumn, i).path);
        g_ptr_array_unref(g_array_index(series->columns, SeriesColumn, i).items);
    }
    g_array_unref(series->columns);
    g_clear_pointer(&series->vertices, g_ptr_array_unref);
    g_free(series);
}

const char *series_time(const Series *series, const JsonTree *tree, size_t index)
{
    const JsonNode *vertex = series->vertices->pdata[index];
    return json_text(tree, series->times      ? series->times->pdata[index]
                           : vertex->size > 4 ? vertex + 4
                                              : NULL);
}
