/* Gives each distinct text a code, in the order in which they come. The empty text has 0. */
#pragma once

#include <glib.h>
#include <stdint.h>

#define NO_CODE UINT32_MAX

typedef struct {
    const char **values; /* by code */
    uint32_t count;
    GStringChunk *texts;
    uint64_t *slots; /* a hash in the high half, and a code plus one in the low */
    size_t mask, capacity;
} Dictionary;

Dictionary dictionary_make(void);
void dictionary_clear(Dictionary *dictionary);

/* NO_CODE if it is new. Many threads may call it, while none adds. */
uint32_t dictionary_find(const Dictionary *dictionary, const char *text);
/* Returns its code, whether or not it is new. */
uint32_t dictionary_add(Dictionary *dictionary, const char *text);
