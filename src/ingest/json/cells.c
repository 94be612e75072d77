#include "ingest/json/cells.h"

#include "base/append.h"
#include "base/number.h"
#include "ingest/json/findings.h"

/* A feature's values are under one of these keys. */
static const char *without_wrapper(const char *path)
{
    static const char PROPERTIES[] = "properties.", ATTRIBUTES[] = "attributes.";
    bool is_wrapped = (*path == 'p' && g_str_has_prefix(path, PROPERTIES)) ||
                      (*path == 'a' && g_str_has_prefix(path, ATTRIBUTES));
    return is_wrapped ? path + strlen(PROPERTIES) : path;
}

/* Of a list such as [{"language": "en", "text": "Bridge"}]: the English, or else the first. */
static JsonNode *translated_text(const JsonTree *tree, JsonNode *list)
{
    JsonNode *chosen = NULL;
    JSON_EACH(item, list)
    {
        JsonNode *language = json_member(tree, item, "language"),
                 *text = json_member(tree, item, "text");
        if (!language || !text)
            return NULL;
        chosen = !chosen || g_str_equal(json_text(tree, language), "en") ? text : chosen;
    }
    return chosen;
}

static const char *text_of_list(Cells *cells, const char *path, JsonNode *list)
{
    LonLat pair;
    JsonNode *translation = translated_text(cells->tree, list);
    if (list->count == 0 || translation)
        return json_text(cells->tree, translation);
    g_string_truncate(cells->text, 0);
    if (g_str_has_suffix(path, "coordinates") && json_read_pair(cells->tree, list, &pair)) {
        /* Twitter's older form is the one that has the latitude first. */
        bool swapped = g_str_equal(path, "geo.coordinates");
        g_string_printf(cells->text, "[%s, %s]", number_text(swapped ? pair.lat : pair.lon).text,
                        number_text(swapped ? pair.lon : pair.lat).text);
    } else {
        json_write(cells->tree, list, strstr(path, "coordinates") != NULL, cells->text);
    }
    return cells->text->str;
}

static void set_at_path(Cells *cells, JsonNode *value)
{
    const char *path = cells->path->str, *column = without_wrapper(path),
               *text = json_text(cells->tree, value);
    if (value->makes_rows)
        return;
    if (value->kind == JSON_EVENT_OBJECT) {
        JSON_EACH(member, value)
        {
            size_t length = json_path_extend(cells->path, json_key(cells->tree, member));
            set_at_path(cells, member);
            g_string_truncate(cells->path, length);
        }
        return;
    }
    cells->has_own_id |= column > path && g_str_equal(column, "id");
    if (value->kind == JSON_EVENT_ARRAY)
        text = text_of_list(cells, path, value);
    else if (value->kind == JSON_EVENT_BOOLEAN && column > path && *path == 'p')
        text = *text == 't' ? "1" : "0"; /* as in other GIS formats */
    spool_set_text(cells->spool, column, text);
}

void cells_set(Cells *cells, const char *path, JsonNode *value)
{
    append_bytes(g_string_truncate(cells->path, 0), path, strlen(path));
    set_at_path(cells, value);
}

static bool is_cell(const Cells *cells, JsonNode *member)
{
    const char *key = json_key(cells->tree, member);
    bool is_empty = member->count == 0;
    switch (*key) {
    case 'b':
        return member->kind != JSON_EVENT_ARRAY || !g_str_equal(key, "bbox");
    case 'g':
        return !(is_empty && g_str_equal(key, "geometry")) &&
               !json_is_geometry(cells->tree, member);
    case 'p':
        return !is_empty || !g_str_equal(key, "properties");
    case 't':
        return !g_str_equal(key, "type") || !g_str_equal(json_text(cells->tree, member), "Feature");
    default:
        return json_has_members(member) || !g_str_equal(key, "id");
    }
}

void cells_set_record(Cells *cells, JsonNode *record)
{
    JSON_EACH(member, record)
    {
        if (is_cell(cells, member))
            cells_set(cells, json_key(cells->tree, member), member);
    }
}

void cells_set_outer(Cells *cells, JsonNode *record, JsonNode *inner)
{
    JSON_EACH(member, record)
    {
        const char *key = json_key(cells->tree, member);
        bool is_id = g_str_equal(key, "id");
        if (!is_id && !is_cell(cells, member))
            continue;
        g_string_assign(cells->path, is_id || json_member(cells->tree, inner, key) ? "parent" : "");
        json_path_extend(cells->path, key);
        set_at_path(cells, member);
    }
}

static void set_named_item(Cells *cells, const char *names, JsonNode *item)
{
    const char *part = strchr(names, '\n');
    if (!part) {
        cells_set(cells, names, item);
        return;
    }
    size_t length = (size_t)(part - names);
    for (JsonNode *value = item + 1; part && value < item + item->size; value += value->size) {
        g_string_append_len(g_string_truncate(cells->path, 0), names, (gssize)length);
        g_string_append_len(g_string_append_c(cells->path, '.'), part + 1,
                            (gssize)strcspn(part + 1, "\n"));
        set_at_path(cells, value);
        part = strchr(part + 1, '\n');
    }
}

void cells_set_items(Cells *cells, JsonNode *record, const GPtrArray *names)
{
    unsigned index = 0;
    JSON_EACH(item, record)
    {
        if (names->len == 0) {
            spool_set_at(cells->spool, index,
                         json_has_members(item) ? text_of_list(cells, "", item)
                                                : json_text(cells->tree, item));
        } else if (index >= names->len) {
            g_string_printf(cells->path, "column %u", index + 1);
            set_at_path(cells, item);
        } else if (*(const char *)names->pdata[index]) {
            set_named_item(cells, names->pdata[index], item);
        }
        index++;
    }
}
