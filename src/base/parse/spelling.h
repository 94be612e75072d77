/* "Fire", "fire" and "FIRE." are one category. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Maps each of the cells to its commonest spelling among them. `times` says how often each stands,
 * or is NULL for once. */
GHashTable *spellings_learn(const char *const *cells, const uint32_t *times, size_t count);

/* `cell` itself if no other spelling is known. */
const char *spelling_usual(GHashTable *spellings, const char *cell);
