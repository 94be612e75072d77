/* A JSON file as a stream of events, through yajl. Several values may follow each other. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef enum {
    JSON_EVENT_OBJECT,
    JSON_EVENT_ARRAY,
    JSON_EVENT_END, /* of either */
    JSON_EVENT_KEY,
    JSON_EVENT_STRING,
    JSON_EVENT_NUMBER,
    JSON_EVENT_BOOLEAN,
    JSON_EVENT_NULL
} JsonEvent;

/* `text` is not ended by a zero. Returning false ends the stream, with or without an error. */
typedef bool JsonListener(void *data, JsonEvent event, const char *text, size_t length);

/* Also takes what scripts and people write although JSON forbids it: comments, NaN, a comma
 * before a closing bracket, and line breaks in strings. A file that `is_head` may end anywhere. */
gboolean json_stream(FILE *file, bool is_head, JsonListener *listen, void *data, GError **error);
