#include "detect/spelling.h"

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

GHashTable *spellings_learn(const Table *table, int column)
{
    GHashTable *usual = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < table->sample->len; i++) {
        const char *cell = table_cell(table, i, column);
        unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, cell)) + 1;
        g_hash_table_insert(counts, g_strdup(cell), GUINT_TO_POINTER(count));
        g_autofree char *key = key_of(cell);
        const char *leader = g_hash_table_lookup(usual, key);
        if (!leader || count > GPOINTER_TO_UINT(g_hash_table_lookup(counts, leader)))
            g_hash_table_insert(usual, g_steal_pointer(&key), g_strdup(cell));
    }
    /* The spellings that were seen then need no simplifying, which is slow. */
    for (unsigned i = 0; i < table->sample->len; i++) {
        const char *cell = table_cell(table, i, column);
        if (!g_hash_table_contains(usual, cell))
            g_hash_table_insert(usual, g_strdup(cell), g_strdup(spelling_usual(usual, cell)));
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
