#include "ingest/json/kinds.h"

enum { MOST_PATHS = 200 };

Kinds kinds_make(void)
{
    return (Kinds){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                   g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
}

void kinds_clear(Kinds *kinds)
{
    g_hash_table_unref(kinds->taken);
    g_hash_table_unref(kinds->passed);
}

void count_path(GHashTable *counts, const char *path)
{
    int64_t *count = g_hash_table_lookup(counts, path);
    if (!count && g_hash_table_size(counts) >= MOST_PATHS)
        count = g_hash_table_lookup(counts, path = "other keys");
    if (!count)
        g_hash_table_insert(counts, g_strdup(path), count = g_new0(int64_t, 1));
    ++*count;
}

void kinds_count(Kinds *kinds, const GArray *found, KeyRole role, const Finding *taken)
{
    for (unsigned i = 0; i < found->len; i++) {
        const Finding *finding = &g_array_index(found, Finding, i);
        if (finding->role == role && !finding->list)
            count_path(finding == taken ? kinds->taken : kinds->passed, finding->path);
    }
}

bool kinds_are_several(const Kinds *kinds)
{
    GHashTableIter paths;
    gpointer path;
    for (g_hash_table_iter_init(&paths, kinds->taken);
         g_hash_table_iter_next(&paths, &path, NULL);) {
        if (g_hash_table_contains(kinds->passed, path))
            return false;
    }
    return g_hash_table_size(kinds->taken) > 1;
}
