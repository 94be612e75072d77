/* What the command line says to the window. */
#pragma once

#include "paint/theme.h"
#include "session/script.h"
#include "store/store.h"

/* Whatever is NULL or 0 is left to the settings. */
typedef struct {
    Store *store;
    Dataset *dataset;
    Overrides overrides; /* its size is the whole window's */
    ViewRequest view;
    double scale;
    const Theme *theme;
    const char *tiles, *trace_path, *record_path;
} WindowOptions;
