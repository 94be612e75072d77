/* What a reader needs to know of the user's choices. Each is NULL where nothing was said. */
#pragma once

typedef struct {
    const char *layer, *encoding;
    const char *crs;        /* overrides the file's own */
    const char *lon_column; /* tells the header from the rows above it */

} ReadOptions;
