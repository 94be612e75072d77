#include "base/numbering.h"

#include "base/random.h"

#include <glib.h>

static uint32_t *slot_of(const Numbering *numbering, KeyPair key)
{
    for (size_t at = hash_mix(key.first + hash_mix(key.second));; at++) {
        uint32_t *slot = &numbering->slots[at & numbering->mask];
        if (!*slot || (numbering->keys[*slot - 1].first == key.first &&
                       numbering->keys[*slot - 1].second == key.second))
            return slot;
    }
}

static void grow(Numbering *numbering)
{
    numbering->mask = MAX(1023, 2 * numbering->mask + 1);
    numbering->keys = g_renew(KeyPair, numbering->keys, numbering->mask / 2 + 1);
    g_free(numbering->slots);
    numbering->slots = g_new0(uint32_t, numbering->mask + 1);
    for (uint32_t i = 0; i < numbering->count; i++)
        *slot_of(numbering, numbering->keys[i]) = i + 1;
}

uint32_t numbering_add(Numbering *numbering, KeyPair key)
{
    if (numbering->count >= numbering->mask / 2)
        grow(numbering);
    uint32_t *slot = slot_of(numbering, key);
    if (!*slot) {
        numbering->keys[numbering->count] = key;
        *slot = ++numbering->count;
    }
    return *slot;
}

void numbering_clear(Numbering *numbering)
{
    g_free(numbering->keys);
    g_free(numbering->slots);
    *numbering = (Numbering){0};
}
