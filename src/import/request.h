/* What is to be imported, and how. */
#pragma once

#include "detect/options.h"

/* Shared with another thread while an import runs. */
typedef struct {
    atomic_bool cancel;
    _Atomic double done; /* 0 to 1 */
} ImportProgress;

typedef struct {
    const char *path; /* "-" is standard input */
    const ImportOptions *options;
    ImportProgress *progress; /* may be NULL */
    bool stop_if_unsure;      /* fail with FAILURE_UNSURE rather than go by a doubtful guess */
    /* For the datasets that come with the program: */
    const char *symbol_column;
    void (*adjust)(Dataset *dataset, const void *data);
    const void *adjust_data;
} ImportRequest;
