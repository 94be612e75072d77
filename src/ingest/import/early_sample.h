/* An even sample of the rows of an import so far, from which a map is made while it runs. */
#pragma once

#include "data/store/record.h"

typedef struct {
    GPtrArray *records;
    int64_t seen, stride;
    double due_ms, wait_ms; /* the wait is 0 before the first map */
} EarlySample;

EarlySample early_sample_make(void);
void early_sample_clear(EarlySample *sample);
/* Returns whether it is time for another map. */
bool early_sample_add(EarlySample *sample, const Record *records, size_t count);
