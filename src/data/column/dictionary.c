#include "data/column/dictionary.h"

#include "base/memory.h"
#include "base/random.h"

enum { FIRST_SLOTS = 1024 };

Dictionary dictionary_make(void)
{
    Dictionary dictionary = {.texts = g_string_chunk_new(1 << 16),
                             .slots = g_new0(uint64_t, FIRST_SLOTS),
                             .mask = FIRST_SLOTS - 1};
    dictionary.values = memory_reserve(NULL, &dictionary.capacity, 1, sizeof(char *));
    dictionary_add(&dictionary, "");
    return dictionary;
}

void dictionary_clear(Dictionary *dictionary)
{
    free(dictionary->values);
    g_clear_pointer(&dictionary->texts, g_string_chunk_free);
    g_free(dictionary->slots);
    *dictionary = (Dictionary){0};
}

static uint32_t hash_of(const char *text)
{
    return (uint32_t)(hash_mix(g_str_hash(text)) >> 32);
}

/* The text's own, or the empty one where it belongs. */
static uint64_t *slot_of(const Dictionary *dictionary, const char *text, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        uint64_t *slot = &dictionary->slots[at & dictionary->mask];
        if (!*slot ||
            (*slot >> 32 == hash && g_str_equal(dictionary->values[(uint32_t)*slot - 1], text)))
            return slot;
    }
}

uint32_t dictionary_find(const Dictionary *dictionary, const char *text)
{
    return (uint32_t)*slot_of(dictionary, text, hash_of(text)) - 1;
}

static void grow(Dictionary *dictionary)
{
    size_t mask = 4 * dictionary->mask + 3;
    uint64_t *slots = g_new0(uint64_t, mask + 1);
    for (size_t i = 0; i <= dictionary->mask; i++) {
        if (!dictionary->slots[i])
            continue;
        size_t at = dictionary->slots[i] >> 32;
        while (slots[at & mask])
            at++;
        slots[at & mask] = dictionary->slots[i];
    }
    g_free(dictionary->slots);
    dictionary->slots = slots;
    dictionary->mask = mask;
}

uint32_t dictionary_add(Dictionary *dictionary, const char *text)
{
    if (2 * (size_t)dictionary->count >= dictionary->mask)
        grow(dictionary);
    uint32_t hash = hash_of(text);
    uint64_t *slot = slot_of(dictionary, text, hash);
    if (!*slot) {
        dictionary->values = memory_reserve(dictionary->values, &dictionary->capacity,
                                            dictionary->count + 1, sizeof(char *));
        dictionary->values[dictionary->count++] = g_string_chunk_insert(dictionary->texts, text);
        *slot = (uint64_t)hash << 32 | dictionary->count;
    }
    return (uint32_t)*slot - 1;
}
