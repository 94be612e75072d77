#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#ifndef __wasm__
#include <setjmp.h>
#include <stdio.h>
#endif

typedef struct {
#ifndef __wasm__
    jmp_buf start;
#endif
    void **blocks; /* that it has allocated and not yet freed, which are few */
    size_t count, capacity;
} Attempt;

/* NULL but while one runs. */
static _Thread_local Attempt *attempt;

static _Noreturn void give_up(void)
{
#ifdef __wasm__
    __builtin_trap();
#else
    if (attempt)
        longjmp(attempt->start, 1);
    fputs("glidemap: out of memory\n", stderr);
    abort();
#endif
}

/* Apart from its caller, whose variables a jump would leave undefined. */
static __attribute__((noinline)) bool is_finished(void (*work)(void *data), void *data)
{
#ifndef __wasm__
    if (setjmp(attempt->start))
        return false;
#endif
    work(data);
    return true;
}

bool memory_attempt(void (*work)(void *data), void *data)
{
    Attempt own = {0}, *outer = attempt;
    attempt = &own;
    bool is_done = is_finished(work, data);
    attempt = outer;
    for (size_t i = 0; !is_done && i < own.count; i++)
        free(own.blocks[i]);
    free(own.blocks);
    return is_done;
}

static void *remembered(void *memory)
{
    if (!memory)
        give_up();
    if (attempt && attempt->count == attempt->capacity) {
        size_t capacity = 2 * attempt->count + 32;
        void **more = realloc(attempt->blocks, capacity * sizeof *more);
        if (!more) {
            free(memory);
            give_up();
        }
        attempt->blocks = more;
        attempt->capacity = capacity;
    }
    if (attempt)
        attempt->blocks[attempt->count++] = memory;
    return memory;
}

static void **slot_of(const void *memory)
{
    for (size_t i = attempt ? attempt->count : 0; i-- > 0;) {
        if (attempt->blocks[i] == memory)
            return &attempt->blocks[i];
    }
    return NULL;
}

void *memory_zeroed(size_t count, size_t size)
{
    return remembered(calloc(count ? count : 1, size));
}

void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    *capacity = 2 * needed + 16;
    void **slot = slot_of(items),
         *moved = *capacity > SIZE_MAX / size ? NULL : realloc(items, *capacity * size);
    if (!moved || !slot)
        return remembered(moved);
    *slot = moved;
    return moved;
}

void memory_free(void *memory)
{
    void **slot = slot_of(memory);
    if (slot)
        *slot = attempt->blocks[--attempt->count];
    free(memory);
}
