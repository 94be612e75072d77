#include "ingest/json/tree.h"

#include "base/append.h"

enum { MAX_KEY_BYTES = 200 };

JsonTree json_tree_make(void)
{
    return (JsonTree){.strings = g_string_new_len("", 1)};
}

void json_tree_clear(JsonTree *tree)
{
    g_free(tree->nodes);
    g_string_free(tree->strings, TRUE);
}

void json_tree_reset(JsonTree *tree)
{
    g_string_truncate(tree->strings, 1);
    tree->count = tree->key = 0;
    tree->depth = 0;
}

static uint32_t keep(JsonTree *tree, const char *text, size_t length)
{
    size_t at = tree->strings->len;
    append_cell(tree->strings, text, length);
    return (uint32_t)at;
}

bool json_tree_add(JsonTree *tree, JsonEvent event, const char *text, size_t length)
{
    if (event == JSON_EVENT_KEY) {
        tree->key = keep(tree, text, MIN(length, MAX_KEY_BYTES));
        return true;
    }
    if (event == JSON_EVENT_END) {
        uint32_t closed = tree->open[--tree->depth];
        tree->nodes[closed].size = (uint32_t)tree->count - closed;
        return true;
    }
    if (tree->count == tree->room) {
        tree->room = MAX(2 * tree->room, 256);
        tree->nodes = g_renew(JsonNode, tree->nodes, tree->room);
    }
    tree->nodes[tree->count] =
        (JsonNode){tree->key, length ? keep(tree, text, length) : 0, 1, (uint32_t)length, event};
    tree->key = 0;
    if (tree->depth > 0)
        tree->nodes[tree->open[tree->depth - 1]].count++;
    if (event <= JSON_EVENT_ARRAY)
        tree->open[tree->depth++] = (uint32_t)tree->count;
    return ++tree->count * sizeof(JsonNode) + tree->strings->len <= (size_t)MAX_RECORD_MB << 20;
}

JsonNode *json_member(const JsonTree *tree, JsonNode *object, const char *key)
{
    if (!object)
        return NULL;
    JSON_EACH(member, object)
    {
        if (g_str_equal(json_key(tree, member), key))
            return member;
    }
    return NULL;
}

void json_write(const JsonTree *tree, JsonNode *node, bool numbers_in_quotes, GString *out)
{
    const char *text = json_text(tree, node);
    if (!json_has_members(node)) {
        bool is_number = numbers_in_quotes && (*text == '-' || g_ascii_isdigit(*text));
        const char *quote = node->kind == JSON_EVENT_STRING && !is_number ? "\"" : "";
        g_string_append(out, quote);
        g_string_append(out, node->kind == JSON_EVENT_NULL ? "null" : text);
        g_string_append(out, quote);
        return;
    }
    bool is_object = node->kind == JSON_EVENT_OBJECT;
    g_string_append_c(out, is_object ? '{' : '[');
    JSON_EACH(member, node)
    {
        const char *key = json_key(tree, member);
        g_string_append(out, member > node + 1 ? ", " : "");
        if (is_object)
            g_string_append(g_string_append(g_string_append_c(out, '"'), key), "\":");
        json_write(tree, member, numbers_in_quotes || strstr(key, "coordinates"), out);
    }
    g_string_append_c(out, is_object ? '}' : ']');
}

size_t json_path_extend(GString *path, const char *key)
{
    size_t length = path->len;
    if (length > 0)
        g_string_append_c(path, '.');
    append_bytes(path, key, strlen(key));
    return length;
}
