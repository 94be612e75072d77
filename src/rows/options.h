/* What a reader needs to know of the user's choices. Each is NULL where nothing was said. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *layer, *encoding;
    const char *crs;        /* overrides the file's own */
    const char *lon_column; /* tells the header from the rows above it */
    bool is_paged;          /* the file is the pages of one answer, one after the other */
} ReadOptions;
