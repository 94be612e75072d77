#include "ingest/json/path.h"

enum { MAX_KEY_BYTES = 200 };

void json_path_follow(JsonPath *path, JsonEvent event, const char *text, size_t length)
{
    if (event == JSON_EVENT_OBJECT || event == JSON_EVENT_ARRAY) {
        path->starts[path->depth] = path->text->len;
        path->is_array[path->depth++] = event == JSON_EVENT_ARRAY;
        if (event == JSON_EVENT_ARRAY)
            g_string_append(path->text, "[]");
    } else if (event == JSON_EVENT_END) {
        g_string_truncate(path->text, path->starts[--path->depth]);
    } else if (event == JSON_EVENT_KEY) {
        g_string_truncate(path->text, path->starts[path->depth - 1]);
        if (path->text->len > 0)
            g_string_append_c(path->text, '.');
        g_string_append_len(path->text, text, (gssize)strnlen(text, MIN(length, MAX_KEY_BYTES)));
    }
}

bool json_path_is_element(const JsonPath *path)
{
    return path->depth == 0 || path->is_array[path->depth - 1];
}
