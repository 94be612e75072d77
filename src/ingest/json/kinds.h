/* Several kinds of record in one list keep their place or their time under different keys. Keys
 * that never meet in one record are such kinds; keys that do are different things. */
#pragma once

#include "ingest/json/findings.h"

typedef struct {
    GHashTable *taken, *passed; /* counts by path */
} Kinds;

Kinds kinds_make(void);
void kinds_clear(Kinds *kinds);
/* Counts the record's own findings with that role. `taken` may be NULL. */
void kinds_count(Kinds *kinds, const GArray *found, KeyRole role, const Finding *taken);
bool kinds_are_several(const Kinds *kinds);

/* `counts` are by path. */
void count_path(GHashTable *counts, const char *path);
