/* Measurements sorted into a few ordered classes with round limits. */
#pragma once

#include <stddef.h>

enum { MAX_CLASSES = 7, CLASSES_TEXT_SIZE = 32 * MAX_CLASSES };

typedef struct {
    int count; /* 0 if the numbers are codes rather than measurements */
    double limits[MAX_CLASSES - 1];
    char names[MAX_CLASSES][72];
} Classes;

/* Sorts the values, which may be a sample. */
Classes classes_for(double *values, size_t count);
int classes_index(const Classes *classes, double value);

/* The limits, separated by spaces, and the classes that such a text stands for. */
void classes_write(const Classes *classes, char text[CLASSES_TEXT_SIZE]);
Classes classes_read(const char *text);
