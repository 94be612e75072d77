/* Allocation for the folders that do without GLib. Like GLib, it aborts when memory runs out,
 * unless that happens within `memory_attempt`. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

void *memory_zeroed(size_t count, size_t size);

/* Returns `items`, moved if need be, with room for `needed` items; `*capacity` is updated. */
void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size);

#define NEW_ARRAY(type, count) ((type *)memory_zeroed((count), sizeof(type)))

/* The same as `free`, but for within an attempt. */
void memory_free(void *memory);

/* If memory runs out during the work, it ends there, all that it has allocated is freed, and the
 * result is false. So it must change nothing that outlasts it until it has allocated all it needs.
 * Attempts may be nested. WebAssembly cannot unwind its stack, and traps instead. */
bool memory_attempt(void (*work)(void *data), void *data);
