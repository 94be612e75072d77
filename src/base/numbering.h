/* Numbers distinct keys from 1, in the order in which they come. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t first, second;
} KeyPair;

/* All 0 is an empty one. */
typedef struct {
    KeyPair *keys; /* by number less one */
    uint32_t count;
    uint32_t *slots;
    size_t mask;
} Numbering;

uint32_t numbering_add(Numbering *numbering, KeyPair key);
void numbering_clear(Numbering *numbering);
