/* For libraries that are loaded only when they are needed. */
#pragma once

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

/* ISO C has no cast from an object pointer to a function pointer. */
static inline bool library_resolve(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}
