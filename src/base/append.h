/* Appending to a GString where it is done for each cell. Before 2.76, GLib's own way is a call that
 * checks for overlaps, and takes several times as long. */
#pragma once

#include <glib.h>
#include <string.h>

/* `bytes` must not lie in the string. */
static inline void append_bytes(GString *string, const void *bytes, size_t size)
{
    size_t start = string->len;
    if (start + size >= string->allocated_len)
        g_string_set_size(string, start + size);
    memcpy(string->str + start, bytes, size);
    string->str[string->len = start + size] = '\0';
}

/* The same, and then a zero byte that counts as part of the string. */
static inline void append_cell(GString *string, const char *text, size_t length)
{
    append_bytes(string, text, length);
    g_string_append_c(string, '\0');
}
