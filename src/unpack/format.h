/* The formats that can be read. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *extensions; /* separated by spaces, with a space at either end */
    const char *driver;     /* GDAL's name for it; NULL for delimited text */
    bool is_text, is_zip, is_spreadsheet;
} Format;

/* NULL if the name's extension is not one that we read. */
const Format *format_by_name(const char *name);
