#include "data/store/skipped_rows.h"

#include <inttypes.h>
#include <string.h>

void skipped_rows_add(GString *rows, const char *cause, int64_t line, const char *cells,
                      size_t size)
{
    g_string_append_printf(rows, "%s%c%" PRId64 "%c", cause, '\0', line, '\0');
    g_string_append_len(rows, cells, (gssize)size);
}

GBytes *skipped_rows_pack(const GString *rows, const char *line_word, GStrv columns)
{
    if (rows->len == 0)
        return NULL;
    GString *packed = g_string_new(NULL);
    g_string_printf(packed, "%u%ccause%c%s%c", g_strv_length(columns) + 2, '\0', '\0', line_word,
                    '\0');
    for (GStrv name = columns; *name; name++)
        g_string_append_len(packed, *name, (gssize)strlen(*name) + 1);
    return g_string_free_to_bytes(g_string_append_len(packed, rows->str, (gssize)rows->len));
}

GPtrArray *skipped_rows_unpack(GBytes *packed)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    size_t size = 0;
    const char *bytes = packed ? g_bytes_get_data(packed, &size) : NULL;
    if (size == 0 || bytes[size - 1] != '\0')
        return rows;
    uint64_t width = g_ascii_strtoull(bytes, NULL, 10), count = 0;
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
    for (size_t at = strlen(bytes) + 1; at < size; at += strlen(bytes + at) + 1) {
        g_autofree char *cell = g_utf8_make_valid(bytes + at, -1);
        g_strv_builder_add(cells, cell);
        if (width > 0 && ++count % width == 0)
            g_ptr_array_add(rows, g_strv_builder_end(cells));
    }
    return rows;
}
