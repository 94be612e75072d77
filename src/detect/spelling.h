/* "Fire", "fire" and "FIRE." are one category. */
#pragma once

#include "read/table.h"

/* Maps each category of the sample to its commonest spelling there. */
GHashTable *spellings_learn(const Table *table, int column);

/* `cell` itself if no other spelling is known. */
const char *spelling_usual(GHashTable *spellings, const char *cell);
