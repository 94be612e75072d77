#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>

static void *checked(void *memory)
{
    if (!memory) {
        fputs("glidemap: out of memory\n", stderr);
        abort();
    }
    return memory;
}

void *memory_zeroed(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    *capacity = 2 * needed + 16;
    return checked(*capacity > SIZE_MAX / size ? NULL : realloc(items, *capacity * size));
}
