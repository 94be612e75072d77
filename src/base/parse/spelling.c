#include "base/parse/spelling.h"

#include <string.h>

/* Codes of a letter or two may differ in case on purpose, and accents can tell words apart. */
static char *key_of(const char *cell)
{
    if (g_utf8_strlen(cell, -1) <= 2)
        return g_strdup(cell);
    g_autofree char *plain =
        g_str_is_ascii(cell) ? NULL : g_utf8_normalize(cell, -1, G_NORMALIZE_NFKC);
    char *key = plain ? g_utf8_casefold(plain, -1) : g_ascii_strdown(cell, -1);
    if (g_str_has_suffix(key, "."))
        key[strlen(key) - 1] = '\0';
    return key;
}

GHashTable *spellings_learn(const char *const *cells, const uint32_t *times, size_t count)
{
    GHashTable *usual = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) totals = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < count; i++) {
        unsigned total = GPOINTER_TO_UINT(g_hash_table_lookup(totals, cells[i]));
        g_hash_table_insert(totals, (char *)cells[i],
                            GUINT_TO_POINTER(total + (times ? times[i] : 1)));
    }
    for (size_t i = 0; i < count; i++) {
        g_autofree char *key = key_of(cells[i]);
        const char *leader = g_hash_table_lookup(usual, key);
        if (!leader || GPOINTER_TO_UINT(g_hash_table_lookup(totals, cells[i])) >
                           GPOINTER_TO_UINT(g_hash_table_lookup(totals, leader)))
            g_hash_table_insert(usual, g_steal_pointer(&key), g_strdup(cells[i]));
    }
    /* The spellings that were seen then need no simplifying, which is slow. */
    for (size_t i = 0; i < count; i++) {
        if (!g_hash_table_contains(usual, cells[i]))
            g_hash_table_insert(usual, g_strdup(cells[i]),
                                g_strdup(spelling_usual(usual, cells[i])));
    }
    return usual;
}

const char *spelling_usual(GHashTable *spellings, const char *cell)
{
    const char *usual = g_hash_table_lookup(spellings, cell);
    if (usual)
        return usual;
    g_autofree char *key = key_of(cell);
    usual = g_hash_table_lookup(spellings, key);
    return usual ? usual : cell;
}
