/* Measurements sorted into a few ordered classes with round limits. */
#pragma once

#include <stddef.h>

enum { MAX_CLASSES = 7 };

typedef struct {
    int count; /* 0 if the numbers are codes rather than measurements */
    double limits[MAX_CLASSES - 1];
    char names[MAX_CLASSES][72];
} Classes;

/* Sorts the values, which may be a sample. */
Classes classes_for(double *values, size_t count);
int classes_index(const Classes *classes, double value);
