/* Allocation for the folders that do without GLib. Like GLib, it aborts when memory runs out. */
#pragma once

#include <stddef.h>
#include <stdlib.h>

void *memory_zeroed(size_t count, size_t size);

/* Returns `items`, moved if need be, with room for `needed` items; `*capacity` is updated. */
void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size);

#define NEW_ARRAY(type, count) ((type *)memory_zeroed((count), sizeof(type)))
