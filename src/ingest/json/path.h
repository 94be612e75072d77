/* Where in a JSON file an event is, as in `features[].geometry.type`. */
#pragma once

#include "ingest/json/stream.h"
#include "ingest/unpack/limits.h"

typedef struct {
    GString *text;
    size_t starts[MAX_NESTING + 1]; /* the length of each open container's own path */
    bool is_array[MAX_NESTING + 1];
    int depth;
} JsonPath;

/* Call after the event has been handled, so that a value's path is that of its key. */
void json_path_follow(JsonPath *path, JsonEvent event, const char *text, size_t length);

/* Whether an object that starts now is a candidate for a row: one in an array, or at the top. */
bool json_path_is_element(const JsonPath *path);
